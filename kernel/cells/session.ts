// The kernel's language: runs cells one after another, and answers questions about code.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Trace } from "../../nodes/loops/trace.js";
const traceOfError = (_error: unknown): Trace | undefined => undefined; // PENDING
const abandonLoops = (): Trace | undefined => undefined; // PENDING
import { setProgressListener } from "../../nodes/values/progress.js";
import { setDefaultSignal } from "../../nodes/values/signal.js";
import { setWarningFallback } from "../../nodes/values/warnings.js";
import { renderTrace } from "../views/loop.js";
import type { Completions } from "./checker/checker.js";
import { createChecker } from "./checker/index.js";
import { Source } from "./errors/sources.js";
import { installStackTraces } from "./errors/stack.js";
import { repairAfterTermination, surviveCells } from "./errors/survival.js";
import { failureOf } from "./errors/traceback.js";
import { evaluateCell, type Surroundings } from "./evaluate.js";
import { attachFrontend, type Failure, type Frontend, type MimeData } from "./frontend.js";
import { cellGlobals, hideInsertions } from "./globals.js";
import { type Completeness, completenessOf } from "./is-complete.js";
import { parseMagics } from "./magics/parse.js";
import { abandonImports } from "./modules/import.js";
import { extendRequire, forgetUnfinished } from "./modules/require.js";
import { bundleOf } from "./output/bundle.js";
import { isDisplayHandle } from "./output/display.js";
import { ProgressBars } from "./output/progress.js";
import { showData } from "./output/slot.js";
import { captureStreams } from "./output/streams.js";
import { CellWarnings } from "./output/warnings.js";
import { currentRun, Interrupted, Run, setRunning } from "./run.js";
import { Scope } from "./scope.js";

type Failed = { status: "error" } & Failure;
type Evaluated = { status: "ok"; data: MimeData; metadata: object } | Failed;
type Succeeded = { status: "ok"; payload: object[]; user_expressions: Record<string, Evaluated> };
type Ending = { reply: Succeeded; result?: MimeData } | { failure: Failure; trace?: Trace };

interface Request {
  code: string;
  count: number | null;
  expressions: Record<string, string>;
}

export class Session {
  readonly #surroundings: Surroundings;
  readonly #progress = new ProgressBars();
  #warnings = new CellWarnings();
  #active: { run: Run; done(reply: Succeeded | Failed): void; abandoned?: Trace } | undefined;
  #unnumbered = 0;

  constructor(private readonly frontend: Frontend) {
    const [scope, checker] = [new Scope(), createChecker({ folder: () => process.cwd() })];
    this.#surroundings = { scope, checker, shielded: (work) => frontend.shielded(work) };
    checker.warmUp();
    scope.provide(cellGlobals());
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

  execute(request: Request, done: (reply: Succeeded | Failed) => void): void {
    const run = new Run();
    this.#active = { run, done };
    this.#warnings = new CellWarnings();
    setRunning(run);
    void this.#carryOut(request, run).then((ending) => this.#end(run, ending));
  }

  /** Ends the running cell. It relies on no promise, because a termination drops their jobs. */
  interrupt(terminated: boolean): void {
    const abandoned = terminated ? this.#recover() : undefined;
    const active = this.#active;
    if (!active) return;
    active.abandoned ??= abandoned;
    active.run.stopped = true;
    setRunning(undefined);
    // Abort listeners are the user's code, so they run outside the shield. The turn after that
    // gives an aborted loop time to attach its trace to the reason.
    setImmediate(() => {
      active.run.abort(new Interrupted());
      setImmediate(() => {
        const { reason } = active.run.signal;
        const trace = active.abandoned ?? traceOfError(reason);
        this.#end(active.run, { failure: failureOf(reason), trace });
      });
    });
  }

  complete(code: string, offset: number): Completions {
    return this.#surroundings.checker.complete(this.#withoutMagics(code), offset);
  }

  inspect(code: string, offset: number): MimeData | null {
    const found = this.#surroundings.checker.inspect(this.#withoutMagics(code), offset);
    return found && { "text/plain": found.text, "text/markdown": found.markdown };
  }

  isComplete(code: string): Completeness {
    return completenessOf(this.#withoutMagics(code));
  }

  async #carryOut({ code, count, expressions }: Request, run: Run): Promise<Ending> {
    const reply: Succeeded = { status: "ok", payload: [], user_expressions: {} };
    try {
      await run.wait(nextTurn()); // Leaves the shield under which requests are received.
      const subject = helpRequest.exec(code)?.slice(1).find(Boolean);
      if (subject) return { reply: { ...reply, payload: [this.#helpOn(subject)] } };
      const result = await this.#evaluate(code, count, run, false);
      while (run.holds.length > 0) await run.wait(run.holds.pop()!);
      for (const [name, expression] of Object.entries(expressions)) {
        reply.user_expressions[name] = await this.#evaluate(
          String(expression),
          null,
          run,
          true,
        ).then(
          (data) => ({ status: "ok", data: data!, metadata: {} }),
          (error) => ({ status: "error", ...failureOf(error) }),
        );
      }
      return { reply, result };
    } catch (error) {
      return { failure: failureOf(error), trace: traceOfError(error) };
    } finally {
      await run.wait(nextTurn()); // Lets the cell's unhandled rejections show before it ends.
    }
  }

  async #evaluate(code: string, count: number | null, run: Run, alwaysShow: boolean) {
    const source = new Source(`In[${count ?? `*${++this.#unnumbered}`}]`, code);
    const [value] = await evaluateCell(source, run, this.#surroundings);
    if (!alwaysShow && (value === undefined || isDisplayHandle(value))) return undefined;
    return run.wait(Promise.resolve(bundleOf(value)));
  }

  #helpOn(name: string): object {
    const data = this.frontend.shielded(() => this.inspect(name, name.length));
    return { source: "page", start: 0, data: data ?? { "text/plain": `${name} is not defined.` } };
  }

  #end(run: Run, ending: Ending): void {
    this.frontend.shielded(() => {
      if (this.#active?.run !== run) return;
      const { done } = this.#active;
      this.#active = undefined;
      setRunning(undefined);
      try {
        this.#progress.clear();
        for (const end of run.endings) end();
        this.#warnings.end();
        this.#showEnding(ending);
      } finally {
        done("reply" in ending ? ending.reply : { status: "error", ...ending.failure });
      }
    });
  }

  #showEnding(ending: Ending): void {
    if ("failure" in ending) {
      this.frontend.show({ type: "error", content: ending.failure });
      if (ending.trace) showData(renderTrace(ending.trace));
    } else if (ending.result) {
      this.frontend.show({
        type: "execute_result",
        content: { data: ending.result, metadata: {} },
      });
    }
  }

  /** Puts right what a termination, which runs no `finally`, has left half done. */
  #recover(): Trace | undefined {
    repairAfterTermination();
    forgetUnfinished();
    abandonImports();
    return abandonLoops();
  }

  #withoutMagics(code: string): string {
    return parseMagics(code, (name) => this.#surroundings.scope.has(name)).code;
  }
}

/** `name?` or `?name`, as in IPython. */
const helpRequest = /^\s*(?:\?{1,2}([\w$.]+)|([\w$.]+)\?{1,2})\s*$/;
