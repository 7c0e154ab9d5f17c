// Makes a cell return its last expression.
import type MagicString from "magic-string";
import type TS from "typescript";
import { ts } from "../checker/typescript.js";

/** The value goes in an array, so that a promise is returned as it is rather than awaited. */
export function returnResult(file: TS.SourceFile, code: MagicString): void {
  const last = file.statements.findLast((node) => !ts.isEmptyStatement(node));
  if (!last || !ts.isExpressionStatement(last)) return;
  code.appendRight(last.getStart(), "return [(").prependLeft(last.expression.end, ")]");
}
