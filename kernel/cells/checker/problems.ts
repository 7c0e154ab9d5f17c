import { isBuiltin } from "node:module";
import type TS from "typescript";
import { earlierMark } from "./cell.js";
import type { Problem } from "./checker.js";
import { isFalseAlarm } from "./false-alarms.js";
import { internals } from "./internals.js";
import type { PlacedCell } from "./notebook.js";
import { ts } from "./typescript.js";

const missingModule = new Set([2307, 2882]);
const nullChecks = new Set([2454, 2531, 2532, 2533, 2564, 2721, 2722, 2723, 18047, 18048, 18049]);
const nullMismatch =
  /[Tt]ype '(null|undefined)' (is not assignable|cannot be used)|\| (null|undefined)' must have/;
const assignedConstant = 2588;

/** What stops a cell from running, in the order of its text. */
export function problemsOf(cell: PlacedCell): Problem[] {
  const { file } = cell;
  if (file.parseDiagnostics.length > 0) {
    return file.parseDiagnostics.map((diagnostic) => toProblem("syntax", diagnostic, cell));
  }
  if (file.checkJsDirective?.enabled === false) return [];
  return cell
    .program()
    .getSemanticDiagnostics(file)
    .filter((diagnostic) => diagnostic.category === ts.DiagnosticCategory.Error)
    .filter((diagnostic) => !isFalseAlarm(diagnostic, nodeOf(diagnostic, cell), cell))
    .map((diagnostic) => toProblem("type", diagnostic, cell))
    .sort((a, b) => a.offset - b.offset);
}

/** A diagnostic's explanation, without the names that we gave to cells and earlier variables. */
export function explain(diagnostic: TS.Diagnostic): string {
  const message = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n");
  return withoutInnerNames(message);
}

/** Text from the compiler, as it would be had cells no files. */
export function withoutInnerNames(text: string): string {
  return text.replaceAll(earlierMark, "").replace(/import\("[^"]*\[cell \d+\]"[^)]*\)\./g, "");
}

function toProblem(kind: Problem["kind"], diagnostic: TS.Diagnostic, cell: PlacedCell): Problem {
  const { code, start = 0, length = 0 } = diagnostic;
  const offset = cell.source.toOriginal(start);
  const explanation = explain(diagnostic);
  const hint = kind === "type" ? hintFor(code, explanation, nodeOf(diagnostic, cell)) : undefined;
  const message = hint ? `${explanation}\n${hint}` : explanation;
  return { kind, code, message, offset, length: cell.source.toOriginal(start + length) - offset };
}

function nodeOf({ start = 0 }: TS.Diagnostic, { file }: PlacedCell): TS.Node {
  return internals.getTouchingPropertyName(file, start);
}

function hintFor(code: number, message: string, node: TS.Node): string | undefined {
  if (missingModule.has(code) && ts.isStringLiteralLike(node)) return importHint(node.text);
  if (nullChecks.has(code) || nullMismatch.test(message)) {
    return "Handle null and undefined first (with ?., ?? or an if), or switch null checks off with %strict off.";
  }
  if (code === assignedConstant) return "Declare it again in a new cell, or declare it with let.";
  return undefined;
}

function importHint(specifier: string): string | undefined {
  if (/^[./]/.test(specifier)) return "Paths are read from the notebook's folder.";
  const name = /^(@[\w.~-]+\/)?[\w~-][\w.~-]*(?=\/|$)/.exec(specifier)?.[0];
  if (name === "loopbook") return `Loopbook has "loopbook", "loopbook/cell" and "loopbook/views".`;
  if (!name || isBuiltin(name)) return undefined;
  return `If it isn't installed beside the notebook, run: %npm install ${name}`;
}
