// Whatever a value holds, drawing it runs none of its code, keeps its text as text, and stays small.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { render } from "../../../kernel/views/index.js";
import {
  accumulate,
  compareLoops,
  forLoopOpen,
  jsonLoopOpen,
  listToAccumulation,
  loop,
  loopOpen,
} from "../../../nodes/index.js";
import { bytesOf, textOf } from "./reading.js";

/** The value in each place where a view can meet it. */
function everywhere(value: any) {
  const passes = jsonLoopOpen([value, value, 1], { aux: accumulate(null) })
    .body(({ item, aux }) => ({ aux: accumulate(item, aux), aux2: item, aux3: { item } }))
    .run();
  const holders = [
    [value],
    [{ value }],
    listToAccumulation([value, value]),
    { value, kept: accumulate(1) },
  ];
  return [
    value,
    ...holders,
    passes,
    compareLoops(passes, passes),
    Object.assign(forLoopOpen(1, {}).run(), { value }),
  ];
}

describe("the user's code", () => {
  let calls = 0;
  const count = () => String(++calls);
  const getter = (target: object, key: PropertyKey) =>
    Object.defineProperty(target, key, { get: count, enumerable: true, configurable: true });
  const traps = new Proxy({}, { get: () => void count() });
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const { trace } = forLoopOpen(1, {}).run();

  it.each(
    Object.entries({
      "a getter": getter({ a: 1 }, "b"),
      "a getter in an array": getter([1, 2], 0),
      "a getter among many numbers": { accum: getter(new Array(5000).fill(1), 2500) },
      "a getter called accum": getter({}, "accum"),
      "a getter in a trace": { ...trace, stop: getter({ reason: "break" }, "message") },
      "a tag getter": getter({}, Symbol.toStringTag),
      "an error's getter": getter(new Error(), "message"),
      "toString and toJSON": { toString: count, toJSON: count, valueOf: count },
      "a proxy": new Proxy({}, traps),
      "a proxy of an array": new Proxy([{ a: 1 }], traps),
      "a proxy as prototype": Object.create(new Proxy({}, traps)),
      "a revoked proxy": { inside: revoked.proxy },
    }),
  )("is not run: %s", (_name, value) => {
    const values = everywhere(value);
    calls = 0;
    values.forEach(render);
    expect(calls).toBe(0);
  });
});

describe("the user's text", () => {
  const text = `'"><x-ray>&amp;\u001b[31m`;

  it("stays text in values, keys, names and messages", () => {
    const named = loop(text)
      .describe(text)
      .iterator(text, [text])
      .generator(`${text}2`, () => ({ [text]: text }))
      .run();
    for (const value of [...everywhere({ [text]: text }), named]) {
      const { "text/html": html = "", "text/plain": plain } = render(value);
      expect(html).not.toMatch(/<x-ray|'">/);
      expect(html + plain).not.toContain("\u001b");
    }
    expect(textOf(render(named))).toContain(`loop “'"><x-ray>&amp;\\u001b[31m”`);
  });

  it("never breaks a view", () => {
    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withNullPrototype: true,
      withSparseArray: true,
      withBoxedValues: true,
      stringUnit: "binary",
    });
    const property = fc.property(anything, (value) => {
      for (const { "text/html": html = "" } of everywhere(value).map(render)) {
        const count = (pattern: RegExp) =>
          html.replace(/<(script|style)>.*?<\/\1>/g, "").match(pattern)?.length;
        expect(count(/<(?!br|\/)/g)).toBe(count(/<\//g));
        expect(html).not.toMatch(/\p{Cs}/u);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 100 });
  });
});

describe("an output stays under 300 KB", () => {
  const times = <T>(length: number, make: (n: number) => T) =>
    Array.from({ length }, (_, n) => make(n));
  const wide = <T>(keys: number, make: (n: number) => T) =>
    Object.fromEntries(times(keys, (n) => [`key${n}`, make(n)]));
  const nest = (depth: number, count: number): any =>
    forLoopOpen(count, { x: 0 })
      .body(({ x }) => ({ x: x + (depth > 1 ? nest(depth - 1, count).x : 1) }))
      .run();
  const costly = '<"企'.repeat(400);

  it("for a million passes, saying what was left out", () => {
    const view = render(
      loopOpen({ start: 1, end: 1e6, data: 0, aux: accumulate(null) })
        .body(({ index, data, aux }) => ({ data: data + index, aux: accumulate(index, aux) }))
        .run(),
    );
    expect(bytesOf(view)).toBeLessThan(300_000);
    expect(textOf(view)).toContain("999,499 passes (501 to 999,999) not kept");
    expect(textOf(view)).toContain("499999500000 → 500000500000");
  });

  it.each(
    Object.entries({
      "a million records": () => new Array(1e6).fill({ a: 1, b: "two" }),
      "wide records of long texts": () => new Array(100).fill(wide(200, () => costly)),
      "deep records": () =>
        new Array(100).fill(wide(30, () => wide(30, () => wide(30, () => costly)))),
      "a huge text": () => everywhere("<".repeat(2e7))[5],
      "many kept passes": () =>
        forLoopOpen(20_000, { x: 0 })
          .body(({ x }) => ({ x: x + 1 }))
          .run({ trace: { limit: 20_000 } }),
      "many wide variables": () =>
        forLoopOpen(
          200,
          wide(100, () => ""),
        )
          .body(({ index }) => wide(100, () => index + costly))
          .run(),
      "many outputs that are tables": () =>
        forLoopOpen(
          1,
          wide(100, () => times(70, () => wide(10, () => costly))),
        ).run(),
      "many plots": () => wide(40, () => listToAccumulation(times(500, Math.sin))),
      "a wide nest of loops": () => nest(2, 600),
      "a deep nest of loops": () => nest(8, 3),
      "many inner loops in a pass": () =>
        forLoopOpen(300, {})
          .body(() => void times(30, () => nest(1, 2)))
          .run(),
      "two nests compared": () => compareLoops(nest(2, 300), nest(3, 30)),
      "a result that holds itself": () => {
        const result = nest(1, 400);
        return Object.assign(
          result,
          wide(10, () => result),
        );
      },
      "a cycle": () => {
        const ring: any = { kept: accumulate(1) };
        return Object.assign(ring, { ring, list: [ring] });
      },
    }),
  )("for %s", (_name, make) => {
    const view = render(make());
    expect(view).toHaveProperty("text/html");
    expect(bytesOf(view)).toBeLessThan(300_000);
  });
});
