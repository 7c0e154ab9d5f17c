import { beforeEach } from "vitest";
import { onWarning } from "../../nodes/index.js";

/** An array that holds the warnings of the running test. */
export function collectWarnings() {
  const warnings = [];
  beforeEach(() => {
    warnings.length = 0;
    return onWarning((warning) => warnings.push(warning));
  });
  return warnings;
}
