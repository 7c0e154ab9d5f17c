// Our kernel beside tslab's own, through the same client, cell for cell in turn.
import { createRequire } from "node:module";
import { type Kernel, kernelCommand, startKernel } from "../kernel/client.js";
import { figure, median, ratio } from "./report.js";

const tslab = createRequire(import.meta.url).resolve("tslab/bin/tslab");
const commands = [kernelCommand, [process.execPath, tslab, "kernel", "--config-path"]];

/** Declares new names and uses the previous cell's, so the scope grows as a notebook's does. */
const cell = (n: number) => `
  const value${n}: number = ${n === 0 ? 0 : `twice${n - 1}(value${n - 1}) / 2`} + 1;
  function twice${n}(x: number) { return x * 2 }
  twice${n}(value${n})`;

/** Up to the reply, which follows the output: tslab loses an IOPub message now and then, `idle` included. */
async function roundTrip(kernel: Kernel, n: number) {
  const start = performance.now();
  const { status } = await kernel.request("execute_request", { code: cell(n) });
  if (status !== "ok") throw new Error(`Cell ${n} failed.`);
  return performance.now() - start;
}

async function firstResult(command: string[]) {
  const start = performance.now();
  const kernel = await startKernel({ command });
  const { result, stdout } = await kernel.execute(cell(0));
  const time = performance.now() - start;
  await kernel.stop();
  // tslab prints its results.
  if (Number(result ?? stdout) !== 2) throw new Error(`The first cell gave ${result ?? stdout}.`);
  return time;
}

/** The median time of each side, over cells `from` to `to`. */
async function inTurn<Side>(
  sides: Side[],
  from: number,
  to: number,
  time: (side: Side, n: number) => Promise<number>,
) {
  const times = sides.map((): number[] => []);
  for (let n = from; n < to; n++) {
    for (const [index, side] of sides.entries()) times[index].push(await time(side, n));
  }
  return times.map(median);
}

function compare(label: string, [ours, theirs]: number[], atMost: number) {
  figure(`${label}: Loopbook`, ours, "ms");
  figure(`${label}: tslab`, theirs, "ms");
  ratio(`${label}: Loopbook / tslab`, ours / theirs, { atMost });
}

compare("Time to the first result", await inTurn(commands, 0, 5, firstResult), 1);

const kernels = await Promise.all(commands.map((command) => startKernel({ command })));
try {
  compare("A small cell, among the first 30", await inTurn(kernels, 0, 30, roundTrip), 0.25);
  await inTurn(kernels, 30, 300, roundTrip);
  compare("A small cell, after 300", await inTurn(kernels, 300, 330, roundTrip), 0.25);

  const [ours] = kernels;
  await inTurn([ours], 330, 1000, roundTrip);
  if ((await ours.value("value999")) !== "1000") throw new Error("The cells lost count.");
  const bytes = Number(await ours.value("process.memoryUsage.rss()"));
  figure("Resident memory after 1,000 cells", bytes / 2 ** 20, "MiB");

  const spinning = ours.execute(`console.log("going"); while (true);`);
  await ours.printed("going");
  const start = performance.now();
  await Promise.all([ours.interrupt(), spinning]);
  figure("Interrupting a busy loop", performance.now() - start, "ms");
} finally {
  await Promise.all(kernels.map((kernel) => kernel.stop()));
}
