/** What a lazy input gives: a function's result, or the value itself. */
export type Resolved<T> = T extends () => infer Result ? Result : T;

/** Calls a lazy input if it is a function. */
export function resolve(input: unknown): any {
  return (typeof input === "function" ? input() : input) ?? null;
}

/** `resolve` for an input that a decision rests on. */
export function resolveNow(node: string, input: unknown): unknown {
  return settled(node, resolve(input));
}

/** Refuses a promise, which would always count as true. */
export function settled(node: string, value: unknown): unknown {
  if (!(value instanceof Promise)) return value;
  throw new TypeError(`${node} can't decide on a promise. Await it first, and pass the result.`);
}
