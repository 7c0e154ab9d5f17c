import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

test("the expression, branching, JSON and text nodes need no casts, and refuse misspelt names", () => {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: ["node"],
    lib: ["lib.es2023.d.ts"],
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
  };
  const file = join(import.meta.dirname, "value-nodes.types.ts");
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram([file], options, host);
  const diagnostics = ts.getPreEmitDiagnostics(program, program.getSourceFile(file));
  expect(ts.formatDiagnostics(diagnostics, host)).toBe("");
});
