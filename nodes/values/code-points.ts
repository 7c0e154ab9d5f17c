// Python counts text in code points, JavaScript in UTF-16 units. They differ only past U+FFFF.
const surrogate = /[\ud800-\udfff]/;

/** The text in a form whose indexes are code points. */
export function indexable(text: string): string | string[] {
  return surrogate.test(text) ? Array.from(text) : text;
}

export function textLength(text: string): number {
  if (!surrogate.test(text)) return text.length;
  let length = 0;
  for (let at = 0; at < text.length; at++) if (!splitsPair(text, at)) length++;
  return length;
}

/** Whether a cut before unit `at` would fall inside one code point. */
export function splitsPair(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xfc00) === 0xdc00 && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800;
}

/** Negative, zero or positive, as `a` sorts before, with or after `b`. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  if (!surrogate.test(a) && !surrogate.test(b)) return a < b ? -1 : 1;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  if (splitsPair(a, at) || splitsPair(b, at)) at--;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
