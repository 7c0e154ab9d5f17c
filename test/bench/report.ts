// How benchmarks measure and print.
const digits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of `work` in milliseconds. */
export async function timed(work: () => unknown, runs = 5) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    globalThis.gc?.();
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

export function figure(label: string, value: number, unit: string) {
  console.log(`${label.padEnd(64)} ${digits.format(value).padStart(10)} ${unit}`);
}

/** A ratio against its target. A miss is printed, and fails the command. */
export function ratio(label: string, value: number, target: { atLeast?: number; atMost?: number }) {
  const { atLeast = -Infinity, atMost = Infinity } = target;
  const met = value >= atLeast && value <= atMost;
  const wanted = atMost === Infinity ? `at least ${atLeast}` : `at most ${atMost}`;
  figure(label, value, `x  (${wanted}: ${met ? "met" : "MISSED"})`);
  if (!met) process.exitCode = 1;
}
