import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ExactParser } from "../../../nodes/json/exact-parser.js";
import { jsonFromString, jsonToString, jsonValidate } from "../../../nodes/json/index.js";
import { cyclic, doubling, nested } from "../awkward-values.js";
import { forbidStrayWarnings, warned } from "../warned.js";

forbidStrayWarnings();

describe("parsing", () => {
  test("only integers beyond 2^53 become bigints", () => {
    const text =
      '[9007199254740991,9007199254740992, -9007199254740993, 1e20, 12345678901234567.0, " 12345678901234567"]';
    expect(jsonFromString(text)).toStrictEqual([
      2 ** 53 - 1,
      2n ** 53n,
      -(2n ** 53n) - 1n,
      1e20,
      12345678901234568,
      " 12345678901234567",
    ]);
    expect(jsonFromString("\ufeff12345678901234567")).toBe(12345678901234567n);
  });

  test.each(["1", "12345678901234567"])(
    "__proto__ is data, and the last of two keys wins: %s",
    (n) => {
      const value = jsonFromString(`{"__proto__": {"n": ${n}}, "a": 1, "a": 2}`);
      expect(jsonToString(value)).toBe(`{"__proto__":{"n":${n}},"a":2}`);
    },
  );

  test.each(
    [
      ["{'a': 1}", "line 1, column 2: single quotes"],
      ['{\r\n "a": 1,\r\n}', "line 2, column 8: a trailing comma"],
      ["[1,\r2 // two\r]", "line 2, column 3: comments"],
      ["/* c */ 1", "column 1: comments"],
      ['["😀", True]', "column 7: True, False and None are Python"],
      ["[NaN]", "no NaN"],
      ["{a: 1}", "a key in double quotes"],
      ["[“a”]", "curly quotes"],
      ["```json\n[]\n```", "code fence"],
      ['"C:\\data"', "column 4: unknown escape"],
      ['["a', "column 2: this text has no closing"],
      ['"a\nb"', "control character"],
      ["[007]", "begin with 0"],
      ["[1 2]", "expected a comma or ]"],
      ['{"a" 1}', "a colon"],
      ["1 2", "the end of the text"],
      ["", "the text ends"],
      ["[\xa01]", "U+00A0"],
      ["1".repeat(1_000_001), "million digits"],
    ].map(([text, cause]) => [cause, text]),
  )("names the cause: %s", (cause, text) => {
    expect(jsonValidate(text)).toEqual({
      isValid: false,
      errorMessage: expect.stringContaining(cause),
    });
    expect(warned(jsonFromString(text), /^jsonFromString: .*line \d+, column \d+/)).toBeNull();
  });

  test("null is valid, and a value that is not text is not", () => {
    expect([jsonValidate("null"), jsonFromString("null")]).toEqual([
      { isValid: true, errorMessage: "" },
      null,
    ]);
    expect(jsonValidate({}).isValid).toBe(false);
    expect(warned(jsonFromString({}), /needs no parsing/)).toBeNull();
  });

  test("the exact parser takes and refuses what JSON.parse does", () => {
    const outcome = (parse) => {
      try {
        return JSON.stringify(parse(), (_key, value) =>
          typeof value === "bigint" ? Number(value) : value,
        );
      } catch (error) {
        return error.name;
      }
    };
    const damage = fc.constantFrom("", ...'[]{},:"\\-+.0e \n\tu');
    const property = fc.property(
      fc.json({ stringUnit: "binary" }),
      fc.nat(),
      fc.nat(1),
      damage,
      (json, at, cut, insert) => {
        const text =
          json.slice(0, at % json.length) + insert + json.slice((at % json.length) + cut);
        expect(outcome(() => new ExactParser(text).parse())).toBe(outcome(() => JSON.parse(text)));
      },
    );
    fc.assert(property, { seed: 5, numRuns: 3000 });
  });

  test("depth is no obstacle", () => {
    const deep = (inside) => "[".repeat(1e5) + inside + "]".repeat(1e5);
    expect(jsonValidate(deep("12345678901234567")).isValid).toBe(true);
    expect(jsonValidate(deep("'")).errorMessage).toContain("column 100001");
  });
});

describe("printing", () => {
  test("is compact or pretty, and leaves non-ASCII as it is", () => {
    expect(jsonToString({ é: ["😀", undefined], u: undefined })).toBe('{"é":["😀",null],"u":null}');
    expect(jsonToString({ id: [2n ** 64n] }, { pretty: true })).toBe(
      '{\n  "id": [\n    18446744073709551616\n  ]\n}',
    );
    expect([jsonToString("[1]"), jsonToString(undefined)]).toEqual(['"[1]"', "null"]);
  });

  test("values come back exactly, large floats as floats and large integers as bigints", () => {
    const big = fc.bigInt({ min: 2n ** 53n, max: 2n ** 200n });
    const real = fc.double({ min: 1e15, max: 1e22, noNaN: true });
    const property = fc.property(big, real, fc.json(), (integer, float, json) => {
      const value = [{ integer }, -integer, float, JSON.parse(JSON.stringify(JSON.parse(json)))];
      expect(jsonFromString(jsonToString(value))).toEqual(value);
    });
    fc.assert(property, { seed: 6 });
  });

  test("what JSON can't hold becomes text, with one warning", () => {
    expect(warned(jsonToString(cyclic()), /a cycle at self/)).toBe(
      '{"name":"loop","self":"[Circular]"}',
    );
    const value = { steps: [{ toJSON() {} }], n: NaN, at: new Date(0), ids: new Set([1]) };
    expect(
      JSON.parse(warned(jsonToString(value), /a function at steps.0.toJSON \(and 3 more\)/)),
    ).toEqual({
      steps: [{ toJSON: "[Function: toJSON]" }],
      n: "NaN",
      at: "1970-01-01T00:00:00.000Z",
      ids: "Set(1) { 1 }",
    });
    const shared = [1];
    expect(jsonToString([shared, shared])).toBe("[[1],[1]]");
  });

  test("depth and size past the limits are refused", () => {
    expect(jsonToString(nested(1000))).toHaveLength(2001);
    expect(() => jsonToString(nested(1e5))).toThrow("nested more than 1,000");
    const tangle = Array.from({ length: 30 }, () => []);
    for (const node of tangle) node.push(...tangle);
    for (const value of [doubling(), new Array(1e9), tangle]) {
      expect(() => jsonToString(value)).toThrow("limit of 500,000,000");
    }
  });
});
