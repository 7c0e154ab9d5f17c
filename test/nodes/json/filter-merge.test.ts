import { describe, expect, test } from "vitest";
import { jsonFilter, jsonMerge } from "../../../nodes/json/index.js";
import { cyclic, doubling, frozen, nested } from "../awkward-values.js";
import { forbidStrayWarnings, warned } from "../warned.js";

forbidStrayWarnings();

describe("jsonFilter", () => {
  const tasks = frozen([
    { id: 1, status: "open", assignee: "alice" },
    { id: 2, status: "closed", assignee: "bob" },
    { id: 3, status: "open", assignee: "carol" },
  ]);

  test("keeps the objects that match, of a list or of JSON text", () => {
    expect(jsonFilter(tasks, "status", "open")).toEqual([tasks[0], tasks[2]]);
    expect(jsonFilter(JSON.stringify(tasks), "assignee", "b", "starts_with")).toEqual([tasks[1]]);
  });

  test.each([
    ["equals", 1, [1, true]],
    ["equals", "1", ["1"]],
    ["equals", null, [null]],
    ["equals", ["a"], [["a"]]],
    ["contains", 2, [123]],
    ["contains", "2", [123]],
    ["contains", "'a'", [["a"]]],
    ["starts_with", "Tr", [true]],
    ["ends_with", "one", [null]],
  ])("%s %j", (mode, value, expected) => {
    const items = [1, "1", true, 123, null, ["a"]].map((v) => ({ v }));
    expect(jsonFilter([...items, {}, 1, null], "v", value, mode).map(({ v }) => v)).toEqual(
      expected,
    );
  });

  test("a key is exact, own, and never a path or an index", () => {
    const items = [{ user: { name: "a" }, status: "a" }, ["a"]];
    for (const key of ["Status", "user.name", "0", "constructor"]) {
      expect(jsonFilter(items, key, "", "contains")).toEqual([]);
    }
  });

  test("an empty key, and data that is no list, filter nothing", () => {
    expect(jsonFilter(tasks, "", "open")).toBe(tasks);
    for (const data of [tasks[0], 5, null, '{"id": 1}'])
      expect(jsonFilter(data, "id", 2)).toBe(data);
    expect(warned(jsonFilter("[{},]", "id", 2), /trailing comma/)).toBe("[{},]");
  });

  test("an unknown mode throws, listing the valid ones", () => {
    expect(() => jsonFilter([], "id", 1, "startsWith")).toThrow(
      "equals, contains, starts_with, ends_with",
    );
  });
});

describe("jsonMerge", () => {
  const a = frozen({ keep: 1, inner: { x: 1, list: [1, 2] }, gone: { x: 1 } });
  const b = frozen({ inner: { y: 2, list: [3] }, gone: null });

  test("b wins, and lists are replaced", () => {
    expect(jsonMerge(a, b)).toEqual({ keep: 1, inner: { y: 2, list: [3] }, gone: null });
    expect(jsonMerge(JSON.stringify(a), b, "deep")).toEqual({
      keep: 1,
      inner: { x: 1, y: 2, list: [3] },
      gone: null,
    });
  });

  test("if either is not an object, the result is b", () => {
    expect([jsonMerge([1], b), jsonMerge(a, "[1]"), jsonMerge(a, null)]).toEqual([b, [1], null]);
    expect(warned(jsonMerge("{", b), /a is left out/)).toBe(b);
    expect(warned(jsonMerge(a, "{"), /b is returned/)).toBe("{");
    expect(() => jsonMerge(a, b, "Deep")).toThrow("shallow, deep");
  });

  test("__proto__ is a key", () => {
    const merged = jsonMerge('{"__proto__": {"x": 1}}', '{"__proto__": {"y": 2}}', "deep");
    expect(JSON.stringify(merged)).toBe('{"__proto__":{"x":1,"y":2}}');
    expect(Object.getPrototypeOf(jsonMerge({}, merged, "deep"))).toBe(Object.prototype);
  });

  test("cycles and great depth are refused, and shared parts are merged once", () => {
    const deep = nested(1e5, (inner) => ({ inner }));
    expect(() => jsonMerge(deep, deep, "deep")).toThrow("nested more than 1,000");
    expect(() => jsonMerge(cyclic(), cyclic(), "deep")).toThrow("contains itself");
    expect(Object.keys(jsonMerge(doubling(), doubling(), "deep"))).toEqual(["left", "right"]);
  });
});
