// Values that overflow the stack, or take for ever, if they are walked without care.

export function nested(depth, wrap = (inner) => [inner]) {
  let value = 1;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

/** Small in memory, but with 2^60 leaves. */
export const doubling = () => nested(60, (inner) => ({ left: inner, right: inner }));

export function cyclic() {
  const value = { name: "loop" };
  value.self = value;
  return value;
}

/** Freezes all the way down, so that changing an input throws. */
export function frozen(value) {
  if (typeof value === "object" && value !== null)
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
