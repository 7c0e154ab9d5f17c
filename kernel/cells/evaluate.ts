// The way of one cell from its text to its value.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Checker } from "./checker/checker.js";
import { ts } from "./checker/typescript.js";
import { Refusal } from "./errors/refusal.js";
import { Source, sources } from "./errors/sources.js";
import { failureOf, placeOf, refusalOf } from "./errors/traceback.js";
import type { Frontend } from "./frontend.js";
import { parseMagics, replaceMagics } from "./magics/parse.js";
import { checkMagic, type MagicContext, runMagic } from "./magics/table.js";
import { importFromCell } from "./modules/import.js";
import { cellRequire } from "./modules/require.js";
import type { Run } from "./run.js";
import type { Scope } from "./scope.js";
import { compile } from "./transform/compile.js";
import type { Import } from "./transform/imports.js";
import { parse } from "./transform/syntax.js";

/** What a cell runs in. */
export interface Surroundings {
  /** The names of the cells before it. */
  scope: Scope;
  /** Their types. */
  checker: Checker;
  /** Guards the kernel's own work against an interrupt. */
  shielded: Frontend["shielded"];
}

/** Runs a cell. Its result, if it has one, comes in an array, since it may itself be a promise. */
export async function evaluateCell(
  source: Source,
  run: Run,
  surroundings: Surroundings,
): Promise<[unknown?]> {
  const { scope, checker, shielded } = surroundings;
  const { code: written, magics } = parseMagics(source.text, (name) => scope.has(name));
  const context: MagicContext = { run, scope, checker, steps: [] };
  magics.forEach(checkMagic);
  // These run before the check, which may depend on what they install or switch.
  for (const magic of magics) if (magic.leading) await run.wait(runMagic(magic, context));

  const code = shielded(() => parenthesizeObject(written));
  const shift = code.length === written.length ? 0 : 1;
  const { problems, accept } = shielded(() => checker.check(code));
  await run.wait(nextTurn()); // Lets in an interrupt that came during the check.
  if (problems.length > 0) {
    throw refusalOf(
      problems.map((problem) => ({ ...problem, offset: Math.max(0, problem.offset - shift) })),
      source,
    );
  }

  const amidCode = magics.filter(({ leading }) => !leading);
  const runnable = replaceMagics(code, amidCode, (_, index) => `await arguments[0](${index});`);
  const compiled = shielded(() => compile(runnable, context.steps));
  const modules: any[] = [];
  for (const wanted of compiled.imports) modules.push(await run.wait(load(wanted, source)));

  const body = shielded(() => {
    source.maps = compiled.maps;
    sources.set(source.name, source);
    scope.declare(compiled.names);
    const body = scope.evaluate(`${compiled.javascript}\n//# sourceURL=${source.name}`);
    compiled.imports.forEach((wanted, index) => link(wanted, modules[index], scope));
    accept();
    return body;
  });
  return (await run.wait(body((index: number) => runMagic(amidCode[index], context)))) ?? [];
}

/** A cell that is all `{ a: 1, b: 2 }` means an object, as in Node's REPL, not a block. */
function parenthesizeObject(code: string): string {
  if (!/^\s*\{[^]*\}\s*$/.test(code)) return code;
  const file = parse(`(${code})`);
  const isObject =
    (file as any).parseDiagnostics.length === 0 && !/^\s*\{\s*\w+\s*=[^=]/.test(code);
  return isObject && ts.isExpressionStatement(file.statements[0]) ? file.text : code;
}

async function load({ specifier, bindings }: Import, source: Source): Promise<unknown> {
  try {
    return bindings[0]?.exported === "="
      ? { "=": cellRequire(specifier) }
      : await importFromCell(specifier);
  } catch (error) {
    const { ename, evalue, traceback } = failureOf(error);
    const place = placeOf(source, Math.max(0, source.text.indexOf(specifier)), specifier.length);
    throw new Refusal(ename, evalue, [...traceback, ...place]);
  }
}

function link({ bindings }: Import, module: Record<string, unknown>, scope: Scope): void {
  for (const { name, exported } of bindings) {
    scope.link(name, exported === "*" ? () => module : () => module[exported]);
  }
}
