import type { Trace } from "../../nodes/loops/trace.js";
import type { MimeBundle } from "./bundle.js";

/** Draws a trace that has no result: beside an error, after an interrupt, or under `%%trace`. */
export function renderTrace(trace: Trace): MimeBundle {
  return { "text/plain": trace.stop.message };
}
