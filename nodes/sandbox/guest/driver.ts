import type { createConsole } from "./console.js";
import type { createExportValue } from "./export-value.js";
import type { prepareGlobals } from "./globals.js";
import type { createHarden } from "./harden.js";
import type { createInspect } from "./inspect.js";
import type { createRandom } from "./random.js";

/** What the driver is built from. Inside QuickJS nothing can be imported. */
export interface DriverParts {
  createConsole: typeof createConsole;
  createExportValue: typeof createExportValue;
  createHarden: typeof createHarden;
  createInspect: typeof createInspect;
  createRandom: typeof createRandom;
  prepareGlobals: typeof prepareGlobals;
  maxDepth: number;
  maxText: number;
}

/** What the running item tells the host. It crosses as JSON, which keeps NUL and surrogates. */
export type GuestEvent =
  | [kind: "output", line: string]
  | [kind: "unholdable", what: string]
  | [kind: "error", text: string, stack: string, thrownAt: number];

/** The calls that the host makes. The user's code can reach none of them. */
export interface Driver {
  /** The names of the globals, with spaces between. */
  globalNames(): string;
  /** Runs lodash's source, which hands over `_`, its private functions, and how to reset it. */
  installLodash(source: (global: object, expose: ExposeLodash) => void): void;
  /** Throws unless there is room for so many bytes. */
  reserve(size: number): void;
  /** Forgets the last call. */
  reset(seed: string): void;
  /** Takes the compiled code. */
  define(program: Program): void;
  /** Adds a piece to `all_inputs`. */
  share(items: unknown[]): void;
  /** Hands the code what its items share, after the last piece. */
  bind(): void;
  /** Takes a batch, and returns the array that will hold its results. */
  load(items: unknown[], start: number): unknown[];
  /** Starts the next item. Its result stays undefined until its promise, if any, has settled. */
  step(): void;
}

type ExposeLodash = (lodash: object, internals: unknown[], reset: () => void) => void;
type Program = (...shared: unknown[]) => ItemFunction;
type Variable = () => unknown;
type ItemFunction = (item: unknown, index: number, keep: (...read: Variable[]) => void) => any;

export function createDriver(parts: DriverParts, send: (event: string) => void): Driver {
  const { maxDepth, maxText } = parts;
  let lodash: object | undefined;
  let resetLodash: (() => void) | undefined;
  let seed = "";
  let all: unknown[] = [];
  let program: Program;
  let run: ItemFunction | undefined;
  let items: unknown[] = [];
  let results: unknown[] = [];
  let start = 0;
  let position = -1;
  /** What the running item has done so far. Most items do none of it, so it is made on demand. */
  let state: ItemState | undefined;

  interface ItemState {
    written: number;
    seeded?: boolean;
    unholdable?: boolean;
    variables?: Variable[];
    thrown?: { value: unknown; line: number };
  }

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
    return `${seed}/${start + position}`;
  });
  const keep = (...variables: Variable[]) => void (current().variables = variables);
  const markThrow = (line: number, value: unknown) => (current().thrown = { value, line }).value;
  const setName = (target: object, value: string) =>
    Object.defineProperty(target, "name", { value, configurable: true });
  const harden = parts.createHarden();
  harden(...parts.prepareGlobals(console, random), keep, markThrow, setName);

  function freezeData(value: any): void {
    for (const part of Object.values(Object.freeze(value))) {
      if (typeof part === "object" && part !== null) freezeData(part);
    }
  }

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
      const value = await promise;
      results[position] = exportValue(
        value === undefined && orAssigned ? await assigned() : value,
        "",
      );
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
      for (const item of piece) {
        if (typeof item === "object" && item !== null) freezeData(item);
        all[all.length] = item;
      }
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
