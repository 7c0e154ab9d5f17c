import type { Progress } from "../../nodes/values/progress.js";
import type { MimeBundle } from "./bundle.js";

/** Draws how far a call has come. A finished call draws as nothing, so that it leaves no trace of its timing. */
export function renderProgress({ label, unit, done, total, finished }: Progress): MimeBundle {
  if (finished) return { "text/plain": "" };
  return { "text/plain": `${label}: ${done}${total === null ? "" : ` of ${total}`} ${unit}` };
}
