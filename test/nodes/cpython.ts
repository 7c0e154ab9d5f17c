// Real CPython as the oracle of the differential tests.
import { execFileSync } from "node:child_process";
import { python } from "../python.js";

/** Runs `script`, which reads JSON from stdin and prints JSON. */
export function askCPython(script, question) {
  const options = { input: JSON.stringify(question), encoding: "utf8", maxBuffer: 2 ** 29 };
  return JSON.parse(execFileSync(python, ["-X", "utf8", "-W", "ignore", script], options));
}
