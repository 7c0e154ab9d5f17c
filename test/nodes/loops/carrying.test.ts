import { describe, expect, test } from "vitest";
import {
  accumulate,
  doWhile,
  forLoopOpen,
  jsonLoopOpen,
  loopOpen,
  memoryDelete,
  memoryWrite,
  whileLoopOpen,
} from "../../../nodes/index.js";
import { collectWarnings } from "../warnings.js";

const warnings = collectWarnings();
const unused = { aux: null, aux2: null, aux3: null, aux4: null };

describe("loopOpen", () => {
  const visiting = (options) =>
    loopOpen({ data: [], ...options }).body(({ data, index }) => ({ data: [...data, index] }));

  test("the manual's example", () => {
    const result = loopOpen({ start: 1, end: 10, data: 0 })
      .body(({ index, data }) => ({ data: data + index }))
      .close("data < 100")
      .run();
    expect(result).toStrictEqual({ finished: true, data: 55, ...unused });
    expect(result.trace.stop).toEqual({
      reason: "exhausted",
      message: "Finished after 10 passes: the index reached `end` (index = 10, end = 10).",
    });
  });

  test.each([
    [{ start: 1, end: 10, step: 4 }, [1, 5, 9, 13]],
    [{ start: 1, end: 10, step: 4, condition: "index <= end" }, [1, 5, 9]],
    [{ start: 3, end: 1, step: -1 }, [3, 2, 1]],
    [{ start: 5, end: 1 }, [5]],
    [{ end: 0 }, [0]],
    [{ start: 1, end: 4, condition: "index < end and finished == False" }, [1, 2, 3]],
    [{ start: 1, end: 7, indexOverride: 5 }, [5, 6, 7]],
    [{ end: 2, condition: "" }, [0, 1, 2]],
    [{ end: 2, condition: false }, []],
    [{ end: 0, step: 0, condition: "len(data) < 3" }, [0, 0, 0]],
  ])("%j visits %j", (options, visited) => expect(visiting(options).run().data).toEqual(visited));

  test("a pass beyond end is pointed out", () => {
    const { passes } = visiting({ start: 1, end: 10, step: 4 }).run().trace;
    expect(passes.map(({ steps }) => steps[0].note)).toEqual([
      undefined,
      undefined,
      undefined,
      "index 13 is beyond `end` (10)",
    ]);
  });

  test("the close condition sees the updated channels, and is not tested once finished", () => {
    expect(visiting({ end: 9 }).close("len(data) < 2").run().data).toEqual([0, 1]);
    expect(
      visiting({ end: 0 })
        .close(() => expect.unreachable())
        .run().data,
    ).toEqual([0]);
    expect(visiting({ start: 1, end: 5 }).close("index < end and not finished").run().data).toEqual(
      [1, 2, 3, 4, 5],
    );
  });

  test("a false open condition returns the channels as they stand", () => {
    const result = loopOpen({ data: 7, condition: "data < 5" })
      .body(() => expect.unreachable())
      .run();
    expect(result).toEqual({ finished: true, data: 7, ...unused });
    expect(result.trace).toMatchObject({
      count: 0,
      stop: {
        reason: "open-condition",
        message: "Ran no passes: the open condition `data < 5` was false (data = 7).",
      },
    });
  });

  test("a body's indexOverride replaces one step", () => {
    const jumping = visiting({ end: 6 }).body(({ index }) => ({
      indexOverride: index === 1 ? 5 : null,
    }));
    expect(jumping.run().data).toEqual([0, 1, 5, 6]);
  });

  test("channels left out keep their value, and undefined sets None", () => {
    expect(
      loopOpen({ end: 1, data: 1, aux: 2, aux2: 3 })
        .body(() => ({ aux: undefined, aux4: 0 }))
        .run(),
    ).toEqual({ ...unused, finished: true, data: 1, aux2: 3, aux4: 0 });
  });

  test("LOOP has the status, and its id tells nested loops apart", () => {
    const status = (options) => loopOpen(options).body(({ LOOP }) => ({ data: LOOP }));
    const { data, aux } = status({ start: 1, end: 2 })
      .body(() => ({ aux: status({ end: 0 }).run().data.id }))
      .close("LOOP['index'] == index")
      .run();
    expect(data).toEqual({
      id: 1,
      start: 1,
      end: 2,
      step: 1,
      index: 2,
      finished: true,
      last_id: 1,
      condition_open: true,
    });
    expect(aux).toBe(2);
  });

  test("expressions see memory, under the loop's own names", () => {
    memoryWrite("bound", 2);
    memoryWrite("index", 99);
    const { trace } = loopOpen().close("index < bound").run();
    ["bound", "index"].forEach((key) => memoryDelete(key));
    expect(trace.stop.message).toBe(
      "Stopped in pass 3: the close condition `index < bound` was false (index = 2, bound = 2).",
    );
  });

  test.each(["missing > 1", "index <", "data + 'a'"])(
    "the failing condition %s ends the loop with a warning",
    (source) => {
      const { trace } = loopOpen({ end: 5, data: 1 }).close(source).run();
      expect([trace.count, trace.stop.reason]).toEqual([1, "condition-error"]);
      expect(warnings).toEqual([{ node: "loopOpen", message: expect.stringContaining(source) }]);
    },
  );

  test("each run starts from a deep copy, and a builder is reusable", () => {
    const start = { list: [], seen: accumulate([0]) };
    const base = loopOpen({ end: 1, data: start }).body(
      ({ data }) => void (data.list.push(1), data.seen.accum[0].push(1)),
    );
    base.close(false).run();
    expect(base.run().data).toEqual({ list: [1, 1], seen: { accum: [[0, 1, 1]] } });
    expect(start).toEqual({ list: [], seen: { accum: [[0]] } });
  });

  test.each([
    { start: 0.5 },
    { step: "1" },
    { end: Infinity },
    { step: null },
    { indexOverride: NaN },
  ])("%o is a RangeError", (options) => {
    expect(() => loopOpen(options)).toThrow(RangeError);
  });

  test("unknown options and channels are refused, with the valid ones", () => {
    expect(() => loopOpen({ strat: 1 })).toThrow(/"strat".*start, end, step/);
    expect(() =>
      loopOpen()
        .body(() => ({ aux: 1, axu2: 1 }))
        .run(),
    ).toThrow(/"axu2".*data, aux, aux2/);
    expect(() =>
      loopOpen()
        .body(() => ({ indexOverride: 1.5 }))
        .run(),
    ).toThrow(RangeError);
  });
});

describe("jsonLoopOpen", () => {
  const visiting = (list, options) =>
    jsonLoopOpen(list, { aux: "", ...options }).body(({ aux, item }) => ({ aux: aux + item }));

  test("the manual's example", () => {
    const result = jsonLoopOpen('["a", "b"]', { aux: 0 })
      .body(({ aux }) => ({ aux: aux + 1 }))
      .close("not finished and current_index < total_items")
      .run();
    expect(result).toStrictEqual({ finished: true, ...unused, aux: 2 });
    expect(result.trace.stop.reason).toBe("exhausted");
  });

  test("the context, with items by reference", () => {
    const items = [{}];
    const { aux } = jsonLoopOpen(items)
      .body((context) => ({ aux: context }))
      .run();
    expect(aux).toMatchObject({
      index: 0,
      total: 1,
      LOOP: { id: 1, items, index: 0, finished: false, total_items: 1, last_id: 1 },
    });
    expect(aux.item).toBe(items[0]);
  });

  test("a false open condition ends the loop; the close condition is at the same index", () => {
    expect(visiting([..."abc"], { condition: "current_item != 'b'" }).run().aux).toBe("a");
    expect(
      visiting([..."abc"])
        .close("current_item != 'b'")
        .run().aux,
    ).toBe("ab");
  });

  test("past the last item nothing is tested", () => {
    const { trace } = visiting(["a"], {
      indexOverride: 1,
      condition: () => expect.unreachable(),
    }).run();
    expect(trace.stop).toEqual({
      reason: "exhausted",
      message: "Ran no passes: index 1 is past the last item (total = 1).",
    });
  });

  test.each([
    [1.9, "bc", 0],
    [" 2 ", "c", 0],
    [-1, "abc", 1],
    ["x", "abc", 1],
    [NaN, "abc", 1],
  ])("indexOverride %j visits %s", (indexOverride, visited, warned) => {
    expect([visiting([..."abc"], { indexOverride }).run().aux, warnings.length]).toEqual([
      visited,
      warned,
    ]);
  });

  test.each([['{"a": 1}'], ["[1,"], [null], [accumulate(1)]])("%j is no list", (input) => {
    const result = visiting(input).run();
    expect([result.aux, result.finished, result.trace.count, result.trace.stop.reason]).toEqual([
      "",
      true,
      0,
      "invalid-input",
    ]);
    expect(warnings.map(({ node }) => node)).toEqual(["jsonLoopOpen"]);
  });

  test("big integers in JSON text stay exact", () => {
    expect(visiting("[9007199254740993]").run().aux).toBe("9007199254740993");
  });
});

describe("forLoopOpen", () => {
  const counting = (...args) =>
    forLoopOpen(args[0], { seen: [] }, args[1]).body(({ seen, remaining, index }) => ({
      seen: [...seen, [remaining, index]],
    }));

  test("counts down to 1; 0 runs nothing; initialValue0 overrides", () => {
    expect(counting(2).run()).toEqual({
      seen: [
        [2, 0],
        [1, 1],
      ],
    });
    expect(counting(0).run()).toEqual({ seen: [] });
    expect(counting(5, { initialValue0: 0 }).run()).toEqual({ seen: [] });
    expect(forLoopOpen(100_000).run().trace.count).toBe(100_000);
    expect(warnings).toEqual([]);
  });

  test.each([-1, 100_001, 1.5, "3", undefined])("%j is a RangeError", (remaining) => {
    expect(() => forLoopOpen(remaining)).toThrow(RangeError);
  });
});

describe("whileLoopOpen and doWhile", () => {
  test("the manual's examples", () => {
    expect(
      whileLoopOpen({ n: 3 })
        .body(({ n }) => ({ n: n - 1 }))
        .close("n > 0")
        .run(),
    ).toEqual({ n: 0 });
    expect(
      doWhile({ x: 1 })
        .body(({ x }) => ({ x: x * 2 }))
        .while("x < 100")
        .run(),
    ).toEqual({ x: 128, count: 7 });
  });

  test("the body runs first, and once where there is no condition", () => {
    expect(
      whileLoopOpen({ n: 0 })
        .body(({ n }) => ({ n: n - 1 }))
        .close("n > 0")
        .run(),
    ).toEqual({ n: -1 });
    expect([whileLoopOpen().run().trace.count, doWhile().run().count]).toEqual([1, 1]);
  });

  test("the condition sees that pass's index, and count is 0 inside", () => {
    expect(doWhile({}).while("index < 3 and count == 0").run()).toEqual({ count: 4 });
  });

  test("what a function returns is coerced as in simpleIf, with a warning", () => {
    const answers = ["TRUE", 1, "yes"];
    expect(
      doWhile()
        .while(({ index }) => answers[index])
        .run().count,
    ).toBe(3);
    expect(warnings.map(({ node }) => node)).toEqual(["doWhile", "doWhile", "doWhile"]);
  });

  test("a reserved name is refused with a suggestion, but only where it is reserved", () => {
    expect(() => doWhile({ count: 0 })).toThrow(/"count".*such as "tally"/);
    expect(() => forLoopOpen(1, { remaining: 0 })).toThrow(/"remaining"/);
    expect(() => whileLoopOpen({ index: 0 })).toThrow(/"index"/);
    expect(() => whileLoopOpen({ trace: 0 })).toThrow(/"trace"/);
    expect(whileLoopOpen({ count: 1, remaining: 2 }).run()).toEqual({ count: 1, remaining: 2 });
  });

  test("a value that is not carried is refused, even an inherited name", () => {
    expect(() =>
      doWhile({ x: 1 })
        .body(() => ({ constructor: 1 }))
        .run(),
    ).toThrow(/"constructor".*: x\./);
  });
});
