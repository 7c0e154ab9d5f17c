import { expect, it, onTestFinished } from "vitest";
import { render } from "../../../kernel/views/index.js";
import { jsonListProcessor, onWarning } from "../../../nodes/index.js";
import { bytesOf, rowsOf, textOf } from "./reading.js";

it("gives the counts, then each failure with its input and console text, then the results", async () => {
  const code = `console.log("saw", input_index)
    if (input_data.n === 2) throw new RangeError("<even>")
    return { twice: input_data.n * 2 }`;
  const view = render(await jsonListProcessor([{ n: 1 }, { n: 2 }, { n: 3 }], code));
  expect(textOf(view)).toMatch(/^Processed 3 items: 2 succeeded, 1 failed\./);
  expect(rowsOf(view)).toEqual([
    ["item", "error", "input", "console"],
    ["1", "✗ RangeError: <even> (line 2)", "{ n: 2 }", "saw 1"],
    ["", "twice"],
    ["0", "2"],
    ["1", "null"],
    ["2", "6"],
    ["item", "console"],
    ["0", "saw 0"],
    ["2", "saw 2"],
  ]);
  expect(view["text/plain"]).toContain(
    "✗ item 1: RangeError: <even> (line 2)\n    input: { n: 2 }\n    console: saw 1",
  );
});

it("is brief when all succeed", async () => {
  const view = render(await jsonListProcessor([1, 2], "return input_data + 1"));
  expect(view["text/plain"]).toBe("Processed 2 items: all succeeded.\n\nresults = [2, 3]");
});

it("says why nothing ran", async () => {
  onTestFinished(onWarning(() => {}));
  expect(textOf(render(await jsonListProcessor([1], "return (")))).toMatch(
    /^No item ran\. Invalid code provided:/,
  );
});

it("counts the failures that it has no room for", async () => {
  const inputs = new Array(300).fill({ text: "<".repeat(5000) });
  const view = render(
    await jsonListProcessor(inputs, "console.log(input_data.text); throw input_data.text"),
  );
  const drawn = rowsOf(view).filter((row) => row[1]?.startsWith("✗")).length;
  expect(drawn).toBeGreaterThan(0);
  expect(textOf(view)).toContain(`${300 - drawn} more failures not shown`);
  expect(bytesOf(view)).toBeLessThan(300_000);
});
