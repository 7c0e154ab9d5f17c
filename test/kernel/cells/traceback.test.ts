import { expect, test } from "vitest";
import { Source } from "../../../kernel/cells/errors/sources.js";
import { failureOf } from "../../../kernel/cells/errors/traceback.js";

test("a long message is cut between characters", () => {
  expect(failureOf(new Error(`a${"😀".repeat(10_000)}`)).evalue).toBe(
    `a${"😀".repeat(9_999)}... 2 more characters`,
  );
});

test.each(["x", "xy"])("so is a long line, on both sides of %s", (name) => {
  const source = new Source("In[1]", "😀".repeat(200) + name + "😀".repeat(200));
  const [shown, mark] = source.excerpt({ line: 1, column: 401 });
  expect(shown).toMatch(new RegExp(`\\| …😀+${name}😀+…$`, "u"));
  expect(mark.indexOf("^")).toBe([...shown].indexOf("x"));
});
