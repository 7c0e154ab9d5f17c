// The kernel's language: runs cells one after another, and answers questions about code.
import { abandonLoops } from "../../nodes/loops/nesting.js";
import { setProgressListener } from "../../nodes/values/progress.js";
import { setDefaultSignal } from "../../nodes/values/signal.js";
import { setWarningFallback } from "../../nodes/values/warnings.js";
import type { Completions } from "./checker/checker.js";
import { createChecker } from "./checker/index.js";
import { installStackTraces } from "./errors/stack.js";
import { surviveCells } from "./errors/survival.js";
import type { Surroundings } from "./evaluate.js";
import { Execution, type Reply, type Request } from "./execution.js";
import { attachFrontend, type Frontend, type MimeData } from "./frontend.js";
import { cellGlobals, hideInsertions } from "./globals.js";
import { type Completeness, completenessOf } from "./is-complete.js";
import { parseMagics } from "./magics/parse.js";
import { completeMagic } from "./magics/table.js";
import { abandonImports } from "./modules/import.js";
import { extendRequire, forgetUnfinished } from "./modules/require.js";
import { ProgressBars } from "./output/progress.js";
import { captureStreams } from "./output/streams.js";
import { CellWarnings } from "./output/warnings.js";
import { currentRun } from "./run.js";
import { Scope } from "./scope.js";

/** `name?` or `?name`, as in IPython. */
const helpRequest = /^\s*(?:\?{1,2}([\w$.]+)|([\w$.]+)\?{1,2})\s*$/;

export class Session {
  readonly #scope = new Scope();
  readonly #checker = createChecker({ folder: () => process.cwd() });
  readonly #progress = new ProgressBars();
  #warnings = new CellWarnings();
  #running: Execution | undefined;

  /** Takes over the process: its streams, its uncaught errors and its stack traces. */
  constructor(private readonly frontend: Frontend) {
    this.#checker.warmUp();
    this.#scope.provide(cellGlobals(this.#scope));
    attachFrontend(frontend);
    captureStreams(frontend);
    installStackTraces();
    hideInsertions();
    extendRequire();
    surviveCells();
    setDefaultSignal(() => currentRun().signal);
    setWarningFallback((warning) => this.#warnings.add(warning));
    setProgressListener((progress) => this.#progress.report(progress));
  }

  execute(request: Request, done: (reply: Reply) => void): void {
    const subject = subjectOfHelp(request.code);
    if (subject)
      return done({ status: "ok", payload: [this.#helpOn(subject)], user_expressions: {} });
    const surroundings: Surroundings = {
      scope: this.#scope,
      checker: this.#checker,
      shielded: (work) => this.frontend.shielded(work),
    };
    const beforeResult = () => {
      this.#running = undefined;
      this.#progress.clear();
      this.#warnings.end();
    };
    this.#warnings = new CellWarnings();
    this.#running = new Execution(surroundings, this.frontend, beforeResult, done);
    this.#running.start(request);
  }

  interrupt(terminated: boolean): void {
    if (terminated) {
      // A termination runs no `finally`, so it leaves things half done.
      forgetUnfinished();
      abandonImports();
      if (!this.#running) abandonLoops();
    }
    this.#running?.interrupt();
  }

  complete(code: string, offset: number): Completions {
    return completeMagic(code, offset) ?? this.#checker.complete(this.#withoutMagics(code), offset);
  }

  inspect(code: string, offset: number): MimeData | null {
    const found = this.#checker.inspect(this.#withoutMagics(code), offset);
    return found && { "text/plain": found.text, "text/markdown": found.markdown };
  }

  isComplete(code: string): Completeness {
    return subjectOfHelp(code) ? { status: "complete" } : completenessOf(this.#withoutMagics(code));
  }

  #helpOn(name: string): object {
    const data = this.inspect(name, name.length) ?? { "text/plain": `${name} is not defined.` };
    return { source: "page", start: 0, data };
  }

  #withoutMagics(code: string): string {
    return parseMagics(code, (name) => this.#scope.has(name)).code;
  }
}

function subjectOfHelp(code: string): string | undefined {
  return helpRequest.exec(code)?.slice(1).find(Boolean);
}
