import { describe, expect, test } from "vitest";
import { loop } from "../../../nodes/index.js";
import { collectWarnings } from "../warnings.js";

const warnings = collectWarnings();
const index = ({ index }) => index;

const scaled = loop("scale the evens")
  .iterator("n", [1, 2, 3, 4, 5, 6])
  .parameter("factor", 10)
  .parameter("total", 0, { input: false, output: true })
  .body(({ n, factor }) => ({ product: n * factor }))
  .continueWhile(({ product }) => product < 60)
  .generator("products", ({ product }) => product, { when: "n % 2 == 0" })
  .reassign("total", ({ total, product }) => total + product, { when: true });

test("the manual's example, run twice with other inputs", () => {
  expect(scaled.run()).toEqual({ products: [20, 40], total: 150 });
  expect(scaled.run({ n: [2], factor: 3 })).toEqual({ products: [6], total: 6 });
  expect(scaled.run().trace).toMatchObject({
    kind: "loop",
    name: "scale the evens",
    count: 6,
    stop: {
      reason: "break",
      message: "Stopped in pass 6 of 6: `product < 60` was false (product = 60).",
    },
  });
});

describe("the examples of the Animation Nodes loop", () => {
  test("indices, and a sequence from 0 to 1", () => {
    const both = loop()
      .generator("i", index)
      .generator("t", ({ index, iterations }) => index / (iterations - 1));
    expect(both.run({ iterations: 5 })).toEqual({ i: [0, 1, 2, 3, 4], t: [0, 0.25, 0.5, 0.75, 1] });
  });

  test("several values a pass", () => {
    const filled = loop().generator("all", ({ index }) => [index, index], { many: true });
    expect(filled.run({ iterations: 3 }).all).toEqual([0, 0, 1, 1, 2, 2]);
  });

  test("even indices and even elements", () => {
    expect(
      loop().generator("i", index, { when: "index % 2 == 0" }).run({ iterations: 5 }).i,
    ).toEqual([0, 2, 4]);
    const evens = loop()
      .iterator("n", [3, 8, 5, 6])
      .generator("even", ({ n }) => n, { when: "n % 2 == 0" });
    expect(evens.run().even).toEqual([8, 6]);
  });

  test("the shortest iterator sets the count, and an output iterator is the same array, uncut", () => {
    const longer = [5, 6, 7, 8, 9];
    const result = loop()
      .iterator("a", [1, 2, 3, 4])
      .iterator("b", longer, { output: true })
      .generator("p", ({ a, b }) => a * b)
      .run();
    expect(result.p).toEqual([5, 12, 21, 32]);
    expect(result.b).toBe(longer);
    expect(result.trace.stop.message).toBe(
      "Finished after 4 passes: the shortest iterator `a` has no more items.",
    );
  });

  test("a parameter is the same in every pass, as a factor and on its own", () => {
    const result = loop()
      .iterator("n", [2, 5, 7])
      .parameter("factor", 3)
      .generator("products", ({ n, factor }) => n * factor)
      .generator("factors", ({ factor }) => factor)
      .run();
    expect(result).toEqual({ products: [6, 15, 21], factors: [3, 3, 3] });
  });

  test("one loop feeds the next, acting on the same objects", () => {
    const objects = [{ hidden: false }, { hidden: false }];
    const setting = (hidden) =>
      loop()
        .iterator("object", [], { output: true })
        .body(({ object }) => void (object.hidden = hidden));
    const { object } = setting(true).run({ object: objects });
    expect(objects).toEqual([{ hidden: true }, { hidden: true }]);
    expect(setting(false).run({ object }).object).toEqual([{ hidden: false }, { hidden: false }]);
  });

  test("the pass that reassigns still sees the old value", () => {
    const changing = loop()
      .parameter("p", 1)
      .reassign("p", () => 9, { when: "index == 3" })
      .generator("seen", ({ p }) => p);
    expect(changing.run({ iterations: 6 }).seen).toEqual([1, 1, 1, 1, 9, 9]);
  });

  test("the greatest integer", () => {
    const greatest = loop()
      .iterator("n", [4, 9, 2])
      .parameter("best", 4, { output: true })
      .reassign("best", ({ n }) => n, { when: "n > best" });
    expect(greatest.run().best).toBe(9);
  });

  test("the first occurrence, both ways", () => {
    const search = loop().iterator("n", [7, 3, 5, 5]).continueWhile("n != 5");
    const dummy = { input: false, output: true };
    expect(search.parameter("at", -1, dummy).reassign("at", index).run().at + 1).toBe(2);
    expect(
      search
        .parameter("at", 0, dummy)
        .reassign("at", ({ at }) => at + 1)
        .run().at,
    ).toBe(2);
  });

  test("neighbours of every vertex, and of one", () => {
    const edges = loop().iterator("edge", [
      [0, 1],
      [1, 2],
      [2, 0],
      [2, 3],
    ]);
    const all = edges
      .parameter("counts", [0, 0, 0, 0], { output: true })
      .reassign("counts", ({ counts, edge }) => {
        for (const vertex of edge) counts[vertex]++;
        return counts;
      });
    expect([all.run().counts, all.run().counts]).toEqual([
      [2, 2, 3, 1],
      [2, 2, 3, 1],
    ]);
    const one = edges
      .parameter("count", 0, { output: true })
      .reassign("count", ({ count, edge }) => count + edge.includes(2));
    expect(one.run().count).toBe(3);
  });

  test("the pass that breaks has run its body, and appends nothing", () => {
    const placed = [];
    const { at } = loop()
      .generator("at", index)
      .continueWhile("index < 4")
      .body(({ index }) => void placed.push(index))
      .run({ iterations: 9 });
    expect([placed, at]).toEqual([
      [0, 1, 2, 3, 4],
      [0, 1, 2, 3],
    ]);
  });
});

describe("within a pass", () => {
  const pair = loop().parameter("a", 1, { output: true }).parameter("b", 2, { output: true });

  test("two reassignments swap, and of two to one parameter the later wins", () => {
    expect(
      pair
        .reassign("a", ({ b }) => b)
        .reassign("b", ({ a }) => a)
        .run({ iterations: 1 }),
    ).toEqual({ a: 2, b: 1 });
    expect(
      pair
        .reassign("a", () => 5)
        .reassign("a", () => 6)
        .reassign("a", () => 7, { when: false })
        .run({ iterations: 1 }).a,
    ).toBe(6);
  });

  test("a value is only computed when its when holds", () => {
    expect(
      loop()
        .generator("g", () => expect.unreachable(), { when: () => [] })
        .run({ iterations: 2 }).g,
    ).toEqual([]);
  });

  test("a failing when commits nothing of its pass, and the trace says so", () => {
    const result = pair
      .generator("g", index)
      .reassign("a", ({ a }) => a + 1)
      .reassign("b", () => 0, { when: "1 / (1 - index)" })
      .run({ iterations: 5 });
    expect(result).toEqual({ g: [0], a: 2, b: 0 });
    expect(result.trace.stop.reason).toBe("condition-error");
    expect(result.trace.passes[1].steps[2]).toEqual({
      phase: "generate",
      target: "g",
      skipped: expect.stringContaining("undone"),
    });
    expect(warnings).toEqual([
      { node: "loop", message: expect.stringContaining("division by zero") },
    ]);
  });

  test("bodies run in order, and their names last for one pass", () => {
    const { seen } = loop()
      .body(({ index }) => (index === 0 ? { x: 1 } : undefined))
      .body(({ x }) => ({ y: x }))
      .generator("seen", ({ y }) => y)
      .run({ iterations: 2 });
    expect(seen).toEqual([1, null]);
  });

  test("copy hands each pass its own deep copy", () => {
    const lengths = (copy) =>
      loop()
        .parameter("bag", { list: [] }, { copy })
        .generator("n", ({ bag }) => bag.list.push(0))
        .run({ iterations: 3 }).n;
    expect([lengths(true), lengths(false)]).toEqual([
      [1, 1, 1],
      [1, 2, 3],
    ]);
  });

  test("an iterator that shrinks ends the loop", () => {
    const list = [1, 2, 3, 4];
    expect(
      loop()
        .iterator("n", list)
        .generator("g", () => list.pop())
        .run().g,
    ).toEqual([4, 3]);
  });
});

describe("inputs and outputs", () => {
  test("outputs are iterators, generators, parameters", () => {
    const result = loop()
      .parameter("p", 0, { output: true })
      .generator("g", index)
      .iterator("i", [], { output: true })
      .run();
    expect(Object.keys(result)).toEqual(["i", "g", "p"]);
  });

  test("inputs are used by reference, and undefined sets None", () => {
    const echo = loop().parameter("p", 1, { output: true });
    const given = [];
    expect(echo.run({ iterations: 1, p: given }).p).toBe(given);
    expect(echo.run({ iterations: 1, p: undefined }).p).toBe(null);
  });

  test("negative iterations run nothing; __proto__ is a name like any other", () => {
    const result = loop().parameter("__proto__", 3, { output: true }).run({ iterations: -2 });
    expect([result.trace.count, Object.entries(result)]).toEqual([0, [["__proto__", 3]]]);
  });

  test.each([
    [() => scaled.run({ facter: 1 }), /unknown input "facter".*n, factor/],
    [() => scaled.run({ total: 1 }), /"total" has input: false/],
    [() => scaled.run({ iterations: 1 }), /shortest iterator sets the count/],
    [() => scaled.run({ maxIterations: 1 }), /options go after the inputs/],
    [() => scaled.run({ n: "123" }), /"n" needs an array/],
    [() => loop().run(), /needs the input iterations/],
    [() => loop().run({ iterations: 1.5 }), RangeError],
    [() => scaled.generator("n", index), /"n" is declared twice/],
    [() => loop().iterator("index", []), /loop's own name/],
    [() => loop().parameter("trace", 0), /loop's own name/],
    [() => loop().generator("iterations", index), /loop's own name/],
    [() => loop().parameter("p", 0, { ouput: true }), /unknown parameter option "ouput"/],
    [() => scaled.body(() => ({ total: 1 })).run(), /\.reassign\("total"/],
    [() => scaled.body(() => ({ n: 1 })).run(), /reassign/],
    [() => scaled.body(() => 3).run(), /returned the number 3/],
    [() => scaled.reassign("n", index).run(), /factor, total/],
    [() => scaled.generator("g", index, { many: true }).run(), /must be an array/],
    [() => scaled.continueWhile(3), /a condition is a boolean/],
  ])("misuse %# names the cause", (misuse, message) => expect(misuse).toThrow(message));
});
