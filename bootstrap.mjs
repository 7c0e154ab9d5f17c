// Installs and builds whatever is missing or stale, so that any npm script works in a fresh clone.
// It is plain JavaScript with no dependencies because it runs before either exists.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import process from "node:process";

const compiler = "node_modules/typescript/bin/tsc";
const buildStamp = "node_modules/.cache/loopbook/built";

process.chdir(import.meta.dirname);
if (!existsSync(compiler)) run("npm", ["ci", "--ignore-scripts"]);
if (!existsSync("dist")) rmSync("node_modules/.cache/loopbook", { recursive: true, force: true });
if (newestSource() > modified(buildStamp)) {
  run(process.execPath, [compiler]);
  if (existsSync("dist/kernel/cli/main.js")) chmodSync("dist/kernel/cli/main.js", 0o755);
  writeFileSync(buildStamp, "");
}

function newestSource() {
  const sources = ["nodes", "kernel"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`),
  );
  return Math.max(...["tsconfig.json", ...sources].map(modified));
}

function modified(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function run(command, args) {
  const { status } = spawnSync(command, args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
