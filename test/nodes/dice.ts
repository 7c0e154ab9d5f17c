/** Seeded choices for generated cases. `FUZZ_SEED=5 npx vitest run ...` tries other ones. */
export function dice(seed) {
  let state = seed + 7919 * Number(process.env.FUZZ_SEED ?? 0);
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const below = (count) => Math.floor(next() * count);
  const pick = (choices) => choices[below(choices.length)];
  const several = (most, make) => Array.from({ length: below(most + 1) }, make);
  return { next, below, pick, several };
}
