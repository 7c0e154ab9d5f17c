import { parse } from "acorn";
import { simple } from "acorn-walk";

/**
 * What each call in `script` calls, by the `line:column` that QuickJS gives it in a stack. The
 * engine itself only says "not a function".
 */
export function findCallees(script: string): Map<string, string> {
  const callees = new Map<string, string>();
  simple(parse(script, { ecmaVersion: "latest", locations: true }), {
    CallExpression({ callee }) {
      const { line, column } = callee.loc!.end;
      const text = script.slice(callee.start, callee.end).replace(/\s*\n\s*/g, "");
      callees.set(`${line}:${column + 1}`, text.length > 60 ? `...${text.slice(-60)}` : text);
    },
  });
  return callees;
}
