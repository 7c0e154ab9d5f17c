// Runs the Python programs that `loopbook lab` needs. None outlives the signal.
import { spawn, type SpawnOptions } from "node:child_process";

/** A program and its arguments. */
export type CommandLine = string[];

/** How long a program gets to tidy up before it is killed. */
const GRACE_SECONDS = 15;

export interface Ending {
  succeeded: boolean;
  /** Its stdout and stderr, where they were not passed through. */
  stdout: string;
  stderr: string;
}

/** Resolves when the program has ended, which an aborted `signal` asks it to. */
export function runToEnd(
  [program, ...args]: CommandLine,
  signal: AbortSignal,
  options: SpawnOptions = {},
): Promise<Ending> {
  signal.throwIfAborted();
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  const ending = { succeeded: false, stdout: "", stderr: "" };
  child.stdout?.on("data", (text) => (ending.stdout += text));
  child.stderr?.on("data", (text) => (ending.stderr += text));
  function stop() {
    // A terminal's Ctrl-C has reached the program too, and Jupyter would shut down twice over.
    const isStopping = signal.reason === "SIGINT" && process.stdin.isTTY;
    setTimeout(() => child.kill(), isStopping ? (GRACE_SECONDS / 2) * 1000 : 0).unref();
    setTimeout(() => child.kill("SIGKILL"), GRACE_SECONDS * 1000).unref();
  }
  signal.addEventListener("abort", stop);
  return new Promise<Ending>((resolve) => {
    child.on("error", () => resolve(ending));
    child.on("close", (status) => resolve({ ...ending, succeeded: status === 0 }));
  }).finally(() => signal.removeEventListener("abort", stop));
}

/** The first two numbers of what `--version` prints, or undefined if the program doesn't run. */
export async function versionOf(
  command: CommandLine,
  signal: AbortSignal,
): Promise<[number, number] | undefined> {
  const { succeeded, stdout } = await runToEnd([...command, "--version"], signal);
  signal.throwIfAborted();
  const match = succeeded ? /(\d+)\.(\d+)/.exec(stdout) : null;
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}
