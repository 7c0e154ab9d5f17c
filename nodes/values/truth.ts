import { isPlainObject } from "./containers.js";
import { PythonValue } from "./python-value.js";

/** Python's truth: None, zero and empty text, lists and objects are false. NaN is true. */
export function isTrue(value: unknown): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "number") return value !== 0;
  if (typeof value !== "object" || value === null) return Boolean(value);
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof PythonValue) return value.isTrue();
  if (!isPlainObject(value)) return true;
  for (const key in value) if (Object.hasOwn(value, key)) return true;
  return false;
}

/** How `simpleIf` reads a condition: text is true only if it is "true" in any case. */
export function isTrueFlag(value: unknown): boolean {
  if (typeof value !== "string") return isTrue(value);
  return value.length === 4 && value.toLowerCase() === "true";
}
