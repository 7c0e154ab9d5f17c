// Keeps the process, and so the variables, alive through what would end a script.
import { Interrupted } from "../run.js";
import { failureOf } from "./traceback.js";

const resetAsyncState = Symbol("reset");

export function surviveCells(): void {
  process.on("uncaughtException", (error) => showLate("Uncaught", error));
  process.on("unhandledRejection", (error) => showLate("Unhandled rejection", error));
  process.on("rejectionHandled", () => {}); // Or Node warns when a later cell awaits that promise.
  process.exit = (status) => {
    const message = `process.exit(${status ?? ""}) stops the cell, not the kernel, so your variables are kept. To start afresh, restart the kernel.`;
    throw Object.assign(new Error(message), { name: "ProcessExit" });
  };
}

/**
 * Termination leaves entries on Node's stack of async contexts, and Node aborts over them once
 * anything uses `async_hooks`. The one thing that clears that stack is an uncaught exception.
 */
export function repairAfterTermination(): void {
  process.nextTick(() => {
    throw resetAsyncState;
  });
}

function showLate(kind: string, error: unknown): void {
  if (error === resetAsyncState || isInterruption(error)) return;
  const text = failureOf(error).traceback.join("\n");
  process.stderr.write(`${kind}, outside the flow of a cell:\n${text}\n`);
}

function isInterruption(error: unknown): boolean {
  return (
    error instanceof Interrupted || (error instanceof Error && error.cause instanceof Interrupted)
  );
}
