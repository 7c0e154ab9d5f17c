// Finds and starts the Chromium that the browser tests drive.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { describe } from "vitest";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const executablePath = [
  process.env.CHROMIUM ?? "",
  ...(process.env.PATH ?? "").split(delimiter).flatMap((dir) => names.map((n) => join(dir, n))),
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  chromium.executablePath(),
].find((path) => existsSync(path));

if (!executablePath) {
  const advice =
    "No Chromium found. Install one (on Debian: apt-get install chromium), or set CHROMIUM to its path.";
  if (process.env.CI) throw new Error(advice);
  process.stderr.write(`Skipping the browser tests. ${advice}\n`);
}

/** `describe`, skipped where there is no browser. */
export const describeInBrowser = describe.skipIf(!executablePath);

export function launchBrowser() {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args });
}
