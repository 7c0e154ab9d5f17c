import { isNodeGlobal, lackedGlobalAdvice } from "../code/refusals.js";
import { capped } from "../monitor.js";

/** The name under which the user's code appears in a stack. */
export const userFile = "item-code";

const userFrame = new RegExp(`\\b${userFile}:(\\d+)`);
const refusedWrite =
  /^TypeError: (?:'(.*)' is read-only|.*not (?:extensible|configurable)|could not delete)/;
const readOnlyAdvice =
  "Globals, built-ins, _ and all_inputs are read-only, so that items stay independent: " +
  "use a local variable, or change a copy such as [...all_inputs] or _.cloneDeep(value).";

/** An item's error as the log gives it: the text, what to do about it, and the user's line. */
export function explain(
  text: string,
  stack: string,
  thrownAt: number,
  constants: ReadonlySet<string>,
): string {
  // An error's stack begins where it was made, which for a subclass is its own constructor.
  const line = thrownAt || userFrame.exec(stack)?.[1];
  const advice = adviceFor(text, constants);
  return `${capped(text)}${advice ? `. ${advice}` : ""}${line ? ` (line ${line})` : ""}`;
}

function adviceFor(text: string, constants: ReadonlySet<string>): string | undefined {
  const write = refusedWrite.exec(text);
  if (write)
    return constants.has(write[1]) ? "If it is a const, declare it with let." : readOnlyAdvice;
  if (text === "InternalError: stack overflow") return "Check that the recursion ends.";
  const name = /^ReferenceError: '?([^' ]+)'? is not defined$/.exec(text)?.[1];
  if (name === undefined) return undefined;
  if (isNodeGlobal(name)) return lackedGlobalAdvice(name);
  return "Declare it with let or const: globals are read-only, and outer variables are not seen.";
}
