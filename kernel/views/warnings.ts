import type { NodeWarning } from "../../nodes/values/warnings.js";
import type { MimeBundle } from "./bundle.js";

/** A distinct warning, and how often it was raised. */
export interface CountedWarning extends NodeWarning {
  /** How many times. */
  count: number;
}

/** Draws the warnings of one cell. */
export function renderWarnings(warnings: readonly CountedWarning[]): MimeBundle {
  const lines = warnings.map(({ node, message, count }) => {
    return `Warning from ${node}${count > 1 ? ` (${count} times)` : ""}: ${message}`;
  });
  return { "text/plain": lines.join("\n") };
}
