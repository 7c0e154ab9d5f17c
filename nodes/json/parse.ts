import { ExactParser } from "./exact-parser.js";
import { JsonSyntaxError } from "./syntax-error.js";

/** Sixteen digits where a number can begin: perhaps an integer that `JSON.parse` would round. */
const longNumeral = /(?:^|[[,:\s])-?\d{16}/;

/**
 * The value of JSON text, which may begin with a byte-order mark. Integers beyond 2^53 become
 * `bigint`s. Throws a `JsonSyntaxError`.
 */
export function parseJson(text: string): any {
  const bare = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  if (!longNumeral.test(bare)) {
    try {
      return JSON.parse(bare);
    } catch {
      // The exact parser says where and why.
    }
  }
  return new ExactParser(bare).parse();
}

/** As `parseJson`, but gives the error instead of throwing it. */
export function tryParseJson(text: string): { value?: any; error?: JsonSyntaxError } {
  try {
    return { value: parseJson(text) };
  } catch (error) {
    if (error instanceof JsonSyntaxError) return { error };
    throw error;
  }
}
