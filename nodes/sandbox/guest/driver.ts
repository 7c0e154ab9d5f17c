import type { createConsole } from "./console.js";
import type { Driver, GuestEvent, ItemFunction, Program, Variable } from "./contract.js";
import type { createExportValue } from "./export-value.js";
import type { prepareGlobals } from "./globals.js";
import type { createHarden } from "./harden.js";
import type { createInspect } from "./inspect.js";
import type { installLocale } from "./locale.js";
import type { createRandom } from "./random.js";
import type { createReadOnly } from "./read-only.js";

/** What the driver is built from. Inside QuickJS nothing can be imported. */
export interface DriverParts {
  createConsole: typeof createConsole;
  createExportValue: typeof createExportValue;
  createHarden: typeof createHarden;
  createInspect: typeof createInspect;
  createRandom: typeof createRandom;
  createReadOnly: typeof createReadOnly;
  installLocale: typeof installLocale;
  prepareGlobals: typeof prepareGlobals;
  maxDepth: number;
  maxText: number;
}

interface ItemState {
  written: number;
  seeded?: boolean;
  unholdable?: boolean;
  variables?: Variable[];
  thrown?: { value: unknown; line: number };
}

/** `send` and `askLocale` are the only ways out, and carry nothing but JSON text. */
export function createDriver(
  parts: DriverParts,
  send: (event: string) => void,
  askLocale: (request: string) => string,
): Driver {
  const { maxDepth, maxText } = parts;
  let lodash: object | undefined;
  let resetLodash: (() => void) | undefined;
  let seed = 0;
  let all: unknown[] = [];
  let program: Program;
  let run: ItemFunction | undefined;
  let items: unknown[] = [];
  let results: unknown[] = [];
  let start = 0;
  let position = -1;
  /** What the running item has done so far. Most items do none of it, so it is made on demand. */
  let state: ItemState | undefined;

  const current = () => (state ??= { written: 0 });
  const tell = (...event: GuestEvent) => send(JSON.stringify(event));
  const inspect = parts.createInspect(maxText);
  const exportValue = parts.createExportValue(inspect, maxDepth, (what) => {
    if (!current().unholdable) tell("unholdable", what);
    current().unholdable = true;
  });
  const console = parts.createConsole(
    inspect,
    () => current().written <= maxText + 1,
    (line) => {
      current().written += line.length + 1;
      tell("output", line.slice(0, maxText + 1));
    },
  );
  const random = parts.createRandom(() => {
    if (current().seeded) return undefined;
    current().seeded = true;
    return [seed, start + position];
  });
  const keep = (...variables: Variable[]) => void (current().variables = variables);
  const markThrow = (line: number, value: unknown) => (current().thrown = { value, line }).value;
  const setName = (target: object, value: string) =>
    Object.defineProperty(target, "name", { value, configurable: true });
  const readOnly = parts.createReadOnly();
  const harden = parts.createHarden();
  parts.installLocale((request) => JSON.parse(askLocale(JSON.stringify(request))));
  harden(...parts.prepareGlobals(console, random), keep, markThrow, setName);

  /** `result`, else `output`. */
  function assigned(): unknown {
    for (const read of state?.variables ?? []) {
      try {
        if (read() !== undefined) return read();
      } catch {
        // The code returned before it reached the declaration.
      }
    }
  }

  async function settle(promise: unknown, orAssigned: boolean): Promise<void> {
    try {
      let value = await promise;
      if (value === undefined && orAssigned) value = await assigned();
      results[position] = exportValue(value, "");
    } catch (error) {
      fail(error);
    }
  }

  function fail(error: any): void {
    results[position] = null;
    const line = state?.thrown && Object.is(state.thrown.value, error) ? state.thrown.line : 0;
    try {
      const isError = error instanceof Error;
      const text = isError ? Error.prototype.toString.call(error) : `Uncaught ${inspect(error)}`;
      const stack = isError ? String(error.stack).slice(0, 5 * maxText) : "";
      tell("error", text.slice(0, maxText + 1), stack, line);
    } catch {
      tell("error", "Uncaught value that can't be read", "", line);
    }
  }

  return {
    globalNames: () => Object.getOwnPropertyNames(globalThis).join(" "),
    installLodash(source) {
      let internals: unknown[] = [];
      source(globalThis, (...exposed) => {
        // `_.runInContext` comes here too, with a lodash that is the item's own.
        if (!lodash) [lodash, internals, resetLodash] = exposed;
      });
      harden(lodash, ...internals);
    },
    reserve: (size) => void new ArrayBuffer(size),
    reset(next) {
      [seed, all, items, results, run, state] = [next, [], [], [], undefined, undefined];
    },
    share(piece) {
      for (const item of piece) all[all.length] = readOnly(item);
    },
    define: (compiled) => void (program = compiled),
    bind() {
      run = program(lodash, Object.freeze(all), setName, markThrow);
    },
    load(batch, first) {
      [items, results, start, position] = [batch, [], first, -1];
      return results;
    },
    step() {
      const item = items[++position];
      items[position] = results[position] = state = undefined;
      resetLodash?.();
      try {
        const returned = run!(item, start + position, keep);
        const value = returned === undefined ? assigned() : returned;
        if (typeof value?.then === "function") void settle(value, returned !== undefined);
        else results[position] = exportValue(value, "");
      } catch (error) {
        fail(error);
      }
    },
  };
}
