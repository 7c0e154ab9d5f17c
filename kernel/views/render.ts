import { inspect } from "node:util";
import type { MimeBundle } from "./bundle.js";

/**
 * Draws any value as a cell would.
 *
 * @example
 * console.log(render(forLoopOpen(3, {}).run())["text/plain"])
 */
export function render(value: unknown): MimeBundle {
  return { "text/plain": inspect(value) };
}
