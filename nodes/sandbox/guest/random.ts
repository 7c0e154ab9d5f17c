/**
 * A `Math.random` (SFC32) whose draws can't depend on batching. `seeding` gives a key before an
 * item's first draw, and undefined before the rest.
 */
export function createRandom(
  seeding: () => [seed: number, index: number] | undefined,
): () => number {
  let a = 0;
  let b = 0;
  let c = 0;
  let counter = 0;

  function next(): number {
    const bits = (((a + b) | 0) + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + bits) | 0;
    return bits;
  }

  function restart([seed, index]: [number, number]): void {
    [a, b, c, counter] = [seed | 0, Math.imul(index, 0x9e3779b1), (seed / 2 ** 32) | 0, 1];
    for (let round = 0; round < 12; round++) next();
  }

  return function random() {
    const key = seeding();
    if (key !== undefined) restart(key);
    return ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
  };
}
