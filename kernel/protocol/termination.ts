// Stopping the JavaScript on the main thread from the protocol thread, and leaving Node.js in health.
import { Session } from "node:inspector";
import type { Shield } from "./shield.js";

const preparation = "loopbook.prepareForTermination";

/** On the protocol thread. False if the main thread is shielded just now. */
export function terminateMainThread(shield: Shield, afterwards: () => void): boolean {
  if (!shield.beginTermination()) return false;
  const inspector = new Session();
  inspector.connectToMainThread();
  inspector.post("Runtime.evaluate", { expression: `globalThis[Symbol.for("${preparation}")]()` });
  const finish = () => {
    // A session left open would make Node wait for "the debugger" when it exits.
    inspector.disconnect();
    shield.endTermination();
    afterwards();
  };
  inspector.post("Runtime.terminateExecution", () => setImmediate(finish));
  shield.confirmTermination();
  return true;
}

/** On the main thread, once. What it installs runs inside the code that is about to be terminated. */
export function prepareForTerminations(shield: Shield): void {
  const value = () => {
    // With the termination queued behind this call, nothing enters a context between the two.
    shield.awaitConfirmation();
    clearAsyncContexts();
  };
  Object.defineProperty(globalThis, Symbol.for(preparation), { value });
  shieldTimers(shield);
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
