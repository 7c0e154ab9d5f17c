import type { Inspect } from "./inspect.js";

/**
 * Makes the function that copies a result as plain data. Getters and `toJSON` run here, on the
 * item's own clock, and the copy can be written out later without running any of the user's code.
 */
export function createExportValue(
  inspect: Inspect,
  maxDepth: number,
  onUnholdable: (what: string) => void,
): (value: unknown) => unknown {
  const { isArray } = Array;
  const { getPrototypeOf, keys, prototype: plain } = Object;
  const ancestors: unknown[] = [];

  function asText(what: string, text: string): string {
    onUnholdable(what);
    return text;
  }

  function copy(value: any, key: string | number, depth: number): unknown {
    if (typeof value === "object") {
      if (value === null) return null;
      if (typeof value.toJSON === "function") value = value.toJSON(String(key));
      if (typeof value === "object" && value !== null) return container(value, depth);
    }
    if (typeof value === "function" || typeof value === "symbol") {
      return asText(`a ${typeof value}`, inspect(value));
    }
    if (typeof value === "number" && value - value !== 0) return asText(`${value}`, `${value}`);
    return value ?? null;
  }

  function container(value: any, depth: number): unknown {
    for (let level = 0; level < depth; level++) {
      if (ancestors[level] === value) return asText("a cycle", "[Circular]");
    }
    if (depth >= maxDepth) {
      throw new RangeError(`the result is nested more than ${maxDepth} levels deep`);
    }
    ancestors[depth] = value;
    if (isArray(value)) return elements(value, depth + 1);
    if (getPrototypeOf(value) === plain) return fields(value, depth + 1);
    const kind = plain.toString.call(value).slice(8, -1);
    if (kind === "Object") return fields(value, depth + 1);
    if (/^(Number|String|Boolean|BigInt)$/.test(kind)) return copy(value.valueOf(), "", depth + 1);
    return asText(`${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`, inspect(value));
  }

  function elements(list: unknown[], depth: number): unknown[] {
    const made = [];
    for (let index = 0, { length } = list; index < length; index++) {
      made[index] = copy(list[index], index, depth);
    }
    return made;
  }

  function fields(record: Record<string, any>, depth: number): object {
    // Without a prototype, `__proto__` is a key like any other.
    const made: Record<string, unknown> = { __proto__: null };
    const names = keys(record);
    for (let index = 0, { length } = names; index < length; index++) {
      const key = names[index];
      const value = record[key];
      // The test is here because a call for each field would be most of an item's cost.
      const holdable =
        typeof value === "string" ||
        (typeof value === "number" ? value - value === 0 : typeof value === "boolean");
      made[key] = holdable ? value : copy(value, key, depth);
    }
    return made;
  }

  return (value) => {
    const made = copy(value, "", 0);
    ancestors.length = 0;
    return made;
  };
}
