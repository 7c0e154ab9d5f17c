// How long a million passes or items take to draw, and how large the output is.
import { render } from "../../kernel/views/index.js";
import { accumulate, jsonListProcessor, listToAccumulation, loopOpen } from "../../nodes/index.js";
import { figure, ratio, timed } from "./report.js";

const million = 1_000_000;
const numbers = Array.from({ length: million }, (_, n) => Math.sin(n));
const records = numbers.map((wave, id) => ({ id, wave, name: `record ${id}` }));
const counting = (end: number) =>
  loopOpen({ start: 1, end, data: 0, aux: accumulate(null) })
    .body(({ index, data, aux }) => ({ data: data + index, aux: accumulate(index, aux) }))
    .run();

const values = {
  "a million passes, each accumulated": counting(million),
  "an accumulation of a million numbers": listToAccumulation(numbers),
  "an array of a million records": records,
  "a List Processor result of a million items": await jsonListProcessor(
    numbers,
    "return { twice: input_data * 2 }",
  ),
};

// The yardstick is the least that showing everything would cost.
const yardstick = await timed(() => JSON.stringify(records));
figure("JSON.stringify of a million records", yardstick, "ms");
for (const [label, value] of Object.entries(values)) {
  const time = await timed(() => render(value));
  const size = Buffer.byteLength(JSON.stringify(render(value))) / 1000;
  figure(`Drawing ${label}`, time, "ms");
  ratio("  against JSON.stringify", time / yardstick, { atMost: 1 });
  figure("  size", size, "KB");
  ratio("  against 300 KB", size / 300, { atMost: 1 });
}

const small = counting(6);
figure("Drawing six passes", await timed(() => render(small), 51), "ms");
figure("  size", Buffer.byteLength(JSON.stringify(render(small))) / 1000, "KB");
