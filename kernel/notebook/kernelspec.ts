// Kernelspecs: the files that tell Jupyter how to start a kernel, and where Jupyter keeps them.
import { mkdir, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { packageFolder } from "./installation.js";

export interface Kernelspec {
  /** The command that starts the kernel. `{connection_file}` stands for that file's path. */
  argv: string[];
  /** The name that people see. */
  display_name: string;
  /** The language of the cells. */
  language: string;
  /** Whether to interrupt by SIGINT (the default) or by `interrupt_request`. */
  interrupt_mode?: "signal" | "message";
  /** Variables to add to the kernel's environment. */
  env?: Record<string, string>;
}

export const OUR_KERNEL = "loopbook";

export const ourKernelspec: Kernelspec = {
  argv: [
    process.execPath,
    "--no-force-async-hooks-checks", // without it, Node.js aborts when a cell is interrupted
    join(packageFolder, "dist", "kernel", "cli", "main.js"),
    "kernel",
    "{connection_file}",
  ],
  display_name: "TypeScript (Loopbook)",
  language: "typescript",
  interrupt_mode: "message",
};

/** Registers our kernel in one of Jupyter's data folders, and returns the kernelspec's folder. */
export async function installKernelspec(dataFolder: string): Promise<string> {
  const folder = join(dataFolder, "kernels", OUR_KERNEL);
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, "kernel.json"), JSON.stringify(ourKernelspec, null, 2) + "\n");
  return folder;
}

/** The folder that `jupyter --data-dir` prints. */
export function userDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (process.platform === "win32" && APPDATA) return join(APPDATA, "jupyter");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}
