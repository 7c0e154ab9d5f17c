// A function for compilers to rewrite. With `--run` this file prints its results.
import _ from "lodash";
import { jsonListProcessor } from "../../../nodes/index.js";

export const words = [{ text: "a bb bb" }, { text: "ccc" }];
export const expected = [
  { letters: 5, distinct: ["a", "bb"], place: "1 of 2" },
  { letters: 3, distinct: ["ccc"], place: "2 of 2" },
];

export function summarize({ text }: { text: string }, index: number, all: readonly unknown[]) {
  const size = (word: string): number => word.length;
  let letters = 0;
  for (const word of text.split(" ")) letters += size(word);
  return { letters, distinct: _.uniq(text.split(" ")), place: `${index + 1} of ${all.length}` };
}

if (process.argv.includes("--run")) {
  console.log((await jsonListProcessor(words, summarize)).resultsJson);
}
