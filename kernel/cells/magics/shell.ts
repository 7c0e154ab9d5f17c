import { type ChildProcess, spawn } from "node:child_process";
import { delimiter, dirname } from "node:path";
import { Refusal } from "../errors/refusal.js";

const hasGroups = process.platform !== "win32";
/** How long an interrupted command gets to tidy up. */
const graceMs = 500;
/** How long to wait for the last output, when something left in the background holds the pipes. */
const drainMs = 200;

const running = new Set<ChildProcess>();
process.on("exit", () => running.forEach((child) => kill(child, "SIGKILL")));

/** Runs a shell command with live output. It rejects if the command fails. */
export function runCommand(command: string, signal: AbortSignal): Promise<void> {
  // Jupyter's PATH may lack the Node.js that the kernel runs on, and so its npm.
  const PATH = `${process.env.PATH ?? ""}${delimiter}${dirname(process.execPath)}`;
  const child = spawn(command, {
    shell: true,
    detached: hasGroups,
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...process.env, PATH },
  });
  running.add(child);
  for (const name of ["stdout", "stderr"] as const) {
    child[name]
      .setEncoding("utf8")
      .on("data", (text) => signal.aborted || process[name].write(text));
  }
  signal.addEventListener("abort", () => {
    if (!running.has(child)) return;
    kill(child, "SIGINT");
    setTimeout(() => kill(child, "SIGKILL"), graceMs);
  });
  return new Promise((resolve, reject) => {
    const end = () => {
      running.delete(child);
      if (child.exitCode === 0) return resolve();
      const how = child.signalCode
        ? `was ended by ${child.signalCode}`
        : `exited with status ${child.exitCode}`;
      reject(new Refusal("CommandError", `The command ${how}: ${command}`));
    };
    child.on("error", reject).on("close", end);
    // The immediate lets output that is already in the pipes be read first.
    child.on("exit", () => setTimeout(() => setImmediate(end), drainMs));
  });
}

/** Signals the command and everything that it started. */
function kill({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  try {
    if (hasGroups) process.kill(-pid, signal);
    else spawn("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore" });
  } catch {
    // It has ended already.
  }
}
