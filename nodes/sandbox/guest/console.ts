import type { Inspect } from "./inspect.js";

/** A `console` that gives each line to `write`. `wanted` is false once the item has said enough. */
export function createConsole(
  inspect: Inspect,
  wanted: () => boolean,
  write: (line: string) => void,
): object {
  const placeholders: Record<string, (value: any) => unknown> = {
    d: (value) => (typeof value === "bigint" ? value : Number(value)),
    i: (value) => (typeof value === "bigint" ? value : parseInt(value)),
    f: parseFloat,
    j: (value) => JSON.stringify(value),
    c: () => "",
  };

  function log(...values: unknown[]): void {
    if (!wanted()) return;
    if (typeof values[0] === "string" && values.length > 1) {
      values[0] = values[0].replace(/%([sdifjoOc%])/g, (whole, letter: string) => {
        if (letter === "%" || values.length === 1) return letter === "%" ? "%" : whole;
        const [value] = values.splice(1, 1);
        return inspect(letter in placeholders ? placeholders[letter](value) : value);
      });
    }
    write(values.map(inspect).join(" "));
  }

  function assert(holds: unknown, ...values: unknown[]): void {
    if (!holds) log(values.length > 0 ? "Assertion failed:" : "Assertion failed", ...values);
  }

  const logging = ["log", "info", "warn", "error", "debug", "trace", "dir", "table", "group"];
  const silent = ["groupEnd", "time", "timeLog", "timeEnd", "count", "countReset", "clear"];
  return Object.fromEntries([
    ...logging.map((name) => [name, log]),
    ...silent.map((name) => [name, () => {}]),
    ["assert", assert],
  ]);
}
