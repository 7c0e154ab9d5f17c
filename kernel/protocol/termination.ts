// Stopping the JavaScript on the main thread from the protocol thread, and leaving Node.js in health.
import { Session } from "node:inspector";
import type { Shield } from "./shield.js";

const preparation = "loopbook.prepareForTermination";
/** How often to look for a good moment. A count, since a busy machine makes each look slow. */
const mostTries = 100;

/** On the protocol thread. False if the main thread is shielded just now. */
export function terminateMainThread(shield: Shield, afterwards: () => void): boolean {
  if (!shield.beginTermination()) return false;
  const inspector = new Session();
  let tries = 0;
  let isSent = false;
  const watch = setInterval(() => shield.isHalted() && terminate(), 1);

  function askToHalt(): void {
    const anywhere = ++tries > mostTries;
    const expression = `globalThis[Symbol.for("${preparation}")](${anywhere})`;
    inspector.post("Runtime.evaluate", { expression }, () => {
      if (isSent) return;
      // With its stack full, the main thread can't even halt.
      if (anywhere) terminate();
      else setTimeout(askToHalt);
    });
  }

  function terminate(): void {
    isSent = true;
    clearInterval(watch);
    inspector.post("Runtime.terminateExecution", () => setImmediate(finish));
    shield.release();
  }

  function finish(): void {
    // A session left open would make Node wait for "the debugger" when it exits.
    inspector.disconnect();
    shield.endTermination();
    afterwards();
  }

  inspector.connectToMainThread();
  askToHalt();
  return true;
}

/** On the main thread, once. What it installs runs inside the code that is about to be terminated. */
export function prepareForTerminations(shield: Shield): void {
  const value = (anywhere: boolean) => {
    if (!anywhere && isInScheduler()) return;
    clearAsyncContexts();
    shield.halt();
  };
  Object.defineProperty(globalThis, Symbol.for(preparation), { value });
  shieldTimers(shield);
}

/**
 * Code runs on to its next call or loop before the termination strikes. In the parts of Node that
 * run callbacks, that is far enough to enter an async context again.
 */
function isInScheduler(): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, {
    stackTraceLimit: 4,
    prepareStackTrace: (_: Error, sites: unknown) => sites,
  });
  try {
    // The first three are this function, its caller and the inspector's expression.
    const site = (new Error().stack as unknown as NodeJS.CallSite[])[3];
    const script = site?.getFileName?.() ?? "";
    const parts = ["hooks", "timers", "queue"]; // No regular expression: one may be in mid-match.
    return script.startsWith("node:") && parts.some((part) => script.includes(part));
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** Terminated half-way, one of these would leave Node's lists of timers broken for good. */
function shieldTimers(shield: Shield): void {
  const apply = (...call: Parameters<typeof Reflect.apply>) =>
    shield.during(() => Reflect.apply(...call));
  for (const kind of ["Timeout", "Interval", "Immediate"] as const) {
    for (const name of [`set${kind}`, `clear${kind}`] as const) {
      Object.assign(globalThis, { [name]: new Proxy(globalThis[name], { apply }) });
    }
  }
}

/**
 * Terminated code never leaves its async contexts, and Node aborts over that if anything uses
 * `async_hooks` or `AsyncLocalStorage`. Only its handler of uncaught exceptions can clear them.
 */
function clearAsyncContexts(): void {
  process.setUncaughtExceptionCaptureCallback(() => {});
  try {
    (process as unknown as { _fatalException(error: unknown): void })._fatalException(undefined);
  } finally {
    process.setUncaughtExceptionCaptureCallback(null);
  }
}
