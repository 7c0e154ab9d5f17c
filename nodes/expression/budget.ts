// Bounds on one evaluation. A step is about the work of visiting one element.
import { fail } from "./errors.js";

const maxSteps = 20_000_000;
/** The most characters or elements in a value that an expression builds. */
export const maxSize = 10_000_000;

let stepsLeft = maxSteps;

export function renewBudget(): void {
  stepsLeft = maxSteps;
}

export function spend(steps: number): void {
  stepsLeft -= Math.ceil(steps);
  if (stepsLeft >= 0) return;
  fail("LimitError", "the expression needs over 20 million steps. Do this work in a function");
}

/** Call this before building text or a collection of `size`. */
export function allowSize(size: number): void {
  if (size <= maxSize) return;
  fail("LimitError", "the result would be too large: over 10 million characters or elements");
}

/** A search is quick for short text, but at worst compares all of `sought` at each position. */
export function spendOnSearch(text: string, sought: string): void {
  spend(text.length / 64 + (Math.max(text.length - sought.length, 0) * sought.length) / 4000);
}
