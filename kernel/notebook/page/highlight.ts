// Colours TypeScript by its tokens. A wrong guess costs a colour and never a character.
import escape from "lodash/escape.js";

const keywords = `abstract as async await break case catch class const continue declare default
  delete do else enum export extends false finally for from function if implements import in
  instanceof interface let new null of return satisfies static super switch this throw true try
  type typeof undefined var void while yield`.split(/\s+/);

/** By the class that each gets. Earlier ones win. */
const tokens = {
  comment: /\/\/.*|\/\*[^]*?(?:\*\/|$)/,
  string: /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/,
  number: /(?<![\w$])\d[\w.]*/,
  keyword: new RegExp(`(?<![\\w$.])(?:${keywords.join("|")})(?![\\w$:])`),
};

const anyToken = new RegExp(
  Object.entries(tokens)
    .map(([name, { source }]) => `(?<${name}>${source})`)
    .join("|"),
  "g",
);

/** Longer code is data, and could overflow the stack of the regular expression. */
const LONGEST_TO_COLOUR = 100_000;

export function highlight(code: string): string {
  if (code.length > LONGEST_TO_COLOUR) return escape(code);
  let html = "";
  let end = 0;
  for (const { 0: text, index, groups } of code.matchAll(anyToken)) {
    const kind = Object.keys(tokens).find((name) => groups![name] !== undefined);
    html += `${escape(code.slice(end, index))}<span class="nb-${kind}">${escape(text)}</span>`;
    end = index + text.length;
  }
  return html + escape(code.slice(end));
}
