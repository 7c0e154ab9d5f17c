import type { Tested } from "../../../nodes/loops/trace.js";
import { snapshotText } from "../../../nodes/values/snapshot.js";
import { oneLine } from "../markup/wording.js";

const width = 40;
const textOrName =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\.?[\p{L}\p{N}_$]+(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*/gu;
// Where a name may be bound, assigned, a key or part of a pattern, its value can't stand in for it.
const notPlain = /\+\+|--|[{`;]|(?<![=!<>])=(?!=)|<<=|>>=|\bfor\b|(?:^|[(,!&|=])\s*\//;

/** A condition with its values written in, as `60 < 60`. Where that can't be done, the values by name. */
export function workedOut({ source, operands }: Tested): string {
  const listed = operands
    .slice(0, 4)
    .map(([name, value]) => `${oneLine(name, 24)} = ${snapshotText(value, 20)}`);
  if (operands.length > listed.length) listed.push("…");
  return filledIn(source, operands) ?? oneLine(listed.join(", "), 2 * width);
}

function filledIn(source: string, operands: Tested["operands"]): string | undefined {
  if (operands.length === 0 || source.length > 2 * width || notPlain.test(source)) return undefined;
  const values = new Map(operands);
  if (values.has(source.trim())) return undefined;
  const left = new Set(values.keys());
  let faithful = true;
  const filled = source.replace(textOrName, (token, at: number) => {
    const value = values.get(token);
    if (value === undefined) {
      if (values.has(token.split(".")[0])) faithful = false;
      return token;
    }
    left.delete(token);
    const after = source.slice(at + token.length);
    if (/^\s*[([]|^\?\./.test(after)) faithful = false;
    const text = snapshotText(value, 16);
    const signClashes = /^\s*\*\*/.test(after) || /[-+]\s*$/.test(source.slice(0, at));
    return text.startsWith("-") && signClashes ? `(${text})` : text;
  });
  const line = filled.replace(/\s*\n\s*/g, " ");
  return faithful && left.size === 0 && line.length <= width ? oneLine(line, width) : undefined;
}
