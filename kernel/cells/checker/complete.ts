import { dirname } from "node:path";
import type TS from "typescript";
import { earlierMark } from "./cell.js";
import type { Completions } from "./checker.js";
import { internals } from "./internals.js";
import type { PlacedCell } from "./notebook.js";
import { ts } from "./typescript.js";

const preferences = { includeCompletionsWithInsertText: true, quotePreference: "double" } as const;
const neverCancelled = { isCancellationRequested: () => false, throwIfCancellationRequested() {} };

/** TypeScript's kinds that JupyterLab knows by another word. */
const kinds: Record<string, string> = {
  const: "variable",
  let: "variable",
  var: "variable",
  "local var": "variable",
  parameter: "param",
  "local function": "function",
  "local class": "class",
  "enum member": "property",
  getter: "property",
  setter: "property",
  "external module name": "module",
  script: "file",
  directory: "folder",
};

/** What could be typed at `offset` of `code`, which `cell` was made from. */
export function complete(cell: PlacedCell, code: string, offset: number): Completions {
  const program = cell.program();
  const position = cell.source.toEdited(offset);
  const entries = entriesAt(cell, program, position).filter(isOffered);
  const start = startOfWord(cell, code, offset, entries);
  const typed = code.slice(start, offset);
  const fitting = (fold: (text: string) => string) =>
    entries.filter(({ name }) => fold(name).startsWith(fold(typed)));
  const exact = fitting((text) => text);
  const found = (exact.length > 0 ? exact : fitting((text) => text.toLowerCase())).sort(
    (a, b) => a.sortText.localeCompare(b.sortText) || a.name.localeCompare(b.name),
  );
  const checker = program.getTypeChecker();
  const kindsByText = new Map(found.map((entry) => [entry.name, kindOf(entry, checker, cell)]));
  return { start, end: offset, matches: [...kindsByText].map(([text, kind]) => ({ text, kind })) };
}

function entriesAt({ file }: PlacedCell, program: TS.Program, position: number) {
  const host = {
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCurrentDirectory: () => dirname(file.fileName),
    getCompilationSettings: () => program.getCompilerOptions(),
  } as unknown as TS.LanguageServiceHost;
  const completions = internals.Completions.getCompletionsAtPosition(
    ...([host, program, () => {}, file, position, preferences] as const),
    ...([undefined, undefined, neverCancelled, undefined, true] as const),
  );
  return completions?.entries ?? [];
}

/** Leaves out our own marks, and keys that can't follow a dot. They are offered after `["`. */
function isOffered({ name, kind, insertText }: TS.CompletionEntry): boolean {
  const needsBrackets = insertText !== undefined && /^(\?\.)?\[/.test(insertText);
  return !name.includes(earlierMark) && kind !== "warning" && !needsBrackets;
}

function startOfWord(
  cell: PlacedCell,
  code: string,
  offset: number,
  entries: TS.CompletionEntry[],
) {
  const position = cell.source.toEdited(offset);
  const token = internals.getTouchingPropertyName(cell.file, position - 1);
  const isInText = ts.isStringLiteralLike(token) && (position < token.end || token.isUnterminated);
  if (isInText && position > token.getStart()) {
    const start = cell.source.toOriginal(token.getStart() + 1);
    // A path is completed one segment at a time.
    const written = code.slice(start, offset);
    const isWhole = entries.some(({ name }) => name.startsWith(written));
    return isWhole ? start : start + written.lastIndexOf("/") + 1;
  }
  let start = offset;
  while (start > 0 && /[\p{ID_Continue}$#\p{Surrogate}]/u.test(code[start - 1])) start--;
  return start;
}

function kindOf({ kind, symbol }: TS.CompletionEntry, checker: TS.TypeChecker, cell: PlacedCell) {
  let word: string = kind;
  if (symbol && symbol.flags & ts.SymbolFlags.Alias) {
    const target = checker.getAliasedSymbol(symbol);
    word = internals.SymbolDisplay.getSymbolKind(checker, target, cell.file);
  }
  return kinds[word] ?? (word || "variable");
}
