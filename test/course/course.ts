// Runs the course's notebooks, for its tests and for `npm run course`.
import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

const root = join(import.meta.dirname, "..", "..");

export const courseFolder = join(root, "notebooks");
export const notebooks = readdirSync(courseFolder).filter((file) => /^\d\d-.*\.ipynb$/.test(file));

/** Replaces a notebook's outputs with those of a fresh run. Rejects if a cell fails. */
export async function runInPlace(path: string) {
  const command = join(root, "dist/kernel/cli/main.js");
  await promisify(execFile)(process.execPath, [command, "run", path, "--output", path]);
}
