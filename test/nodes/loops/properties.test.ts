// Each kind of loop against a plain loop written from the manual, both run and awaited.
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  doWhile,
  forLoopOpen,
  jsonLoopOpen,
  loop,
  loopOpen,
  whileLoopOpen,
} from "../../../nodes/index.js";

const small = fc.integer({ min: -8, max: 8 });
const bound = fc.integer({ min: -5, max: 40 });
const lists = fc.array(small, { maxLength: 8 });

function agrees(name, settings, ours, reference, ...inputs) {
  test(name, () =>
    fc.assert(
      fc.asyncProperty(
        fc.record(settings),
        fc.constantFrom(true, false, { limit: 1 }),
        async (given, trace) => {
          const { count, reason, ...outputs } = reference(given);
          const builder = ours(given);
          for (const result of [
            builder.run(...inputs, { trace }),
            await builder.runAsync(...inputs, { trace }),
          ]) {
            expect(result).toMatchObject(outputs);
            expect([result.trace.count, result.trace.stop.reason]).toEqual([count, reason]);
          }
        },
      ),
      { seed: 11, numRuns: 300 },
    ),
  );
}

agrees(
  "loopOpen",
  { start: small, end: fc.option(small), step: small, open: bound, close: bound, jump: small },
  ({ start, end, step, open, close, jump }) =>
    loopOpen({ start, end, step, data: 0, aux: 0, condition: `aux < ${open}` })
      .body(({ data, aux, index }) => ({
        data: data + index,
        aux: aux + 1,
        indexOverride: aux === 2 ? jump : null,
      }))
      .close(({ data }) => data < close),
  ({ start, end, step, open, close, jump }) => {
    for (let index = start, data = 0, count = 0; ; index = count === 3 ? jump : index + step) {
      const finished = end !== null && step !== 0 && (step > 0 ? index >= end : index <= end);
      if (count >= open) return { data, count, reason: "open-condition" };
      data += index;
      count++;
      if (finished) return { data, count, reason: "exhausted" };
      if (data >= close) return { data, count, reason: "close-condition" };
    }
  },
);

agrees(
  "jsonLoopOpen",
  { items: lists, first: fc.nat(3), open: small, close: bound },
  ({ items, first, open, close }) =>
    jsonLoopOpen(JSON.stringify(items), {
      aux: 0,
      indexOverride: first,
      condition: `current_item != ${open}`,
    })
      .body(({ aux, item, index }) => ({
        aux: aux + item,
        indexOverride: item < 0 ? index + 2 : null,
      }))
      .close(`aux < ${close}`),
  ({ items, first, open, close }) => {
    let [aux, count] = [0, 0];
    for (let index = first; index < items.length; index += items[index] < 0 ? 2 : 1) {
      if (items[index] === open) return { aux, count, reason: "open-condition" };
      aux += items[index];
      count++;
      if (aux >= close) return { aux, count, reason: "close-condition" };
    }
    return { aux, count, reason: "exhausted" };
  },
);

agrees(
  "forLoopOpen",
  { passes: fc.nat(12) },
  ({ passes }) =>
    forLoopOpen(passes, { text: "" }).body(({ text, remaining, index }) => ({
      text: `${text} ${remaining}/${index}`,
    })),
  ({ passes }) => {
    let text = "";
    for (let remaining = passes; remaining > 0; remaining--)
      text += ` ${remaining}/${passes - remaining}`;
    return { text, count: passes, reason: "exhausted" };
  },
);

for (const [builder, close] of [
  [whileLoopOpen, "close"],
  [doWhile, "while"],
]) {
  agrees(
    builder.name,
    { from: small, limit: bound },
    ({ from, limit }) => {
      const adding = builder({ x: from }).body(({ x, index }) => ({ x: x + index }));
      return adding[close](`x + index < ${limit}`);
    },
    ({ from, limit }) => {
      let [x, count] = [from, 0];
      do x += count;
      while (x + count++ < limit);
      return { x, count, reason: "close-condition" };
    },
  );
}

agrees(
  "loop",
  {
    xs: lists,
    ys: lists,
    limit: bound,
    order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  },
  ({ xs, ys, limit, order }) => {
    const calls = [
      (builder) => builder.body(({ x, y }) => ({ sum: x + y })),
      (builder) => builder.continueWhile(`sum + a < ${limit}`),
      (builder) =>
        builder.generator("out", ({ sum, a }) => [sum, a], { many: true, when: "x > 0" }),
      (builder) => builder.reassign("a", ({ b, sum }) => b + sum),
      (builder) => builder.reassign("b", ({ a }) => a, { when: ({ y }) => y }),
    ];
    const base = loop()
      .iterator("x", xs)
      .iterator("y", ys)
      .parameter("a", 0, { output: true })
      .parameter("b", 1, { output: true });
    return order.reduce((builder, at) => calls[at](builder), base);
  },
  ({ xs, ys, limit }) => {
    const out = [];
    let [a, b, count] = [0, 1, 0];
    while (count < Math.min(xs.length, ys.length)) {
      const [x, y] = [xs[count], ys[count++]];
      if (x + y + a >= limit) return { out, a, b, count, reason: "break" };
      if (x > 0) out.push(x + y, a);
      [a, b] = [b + x + y, y === 0 ? b : a];
    }
    return { out, a, b, count, reason: "exhausted" };
  },
  {},
);
