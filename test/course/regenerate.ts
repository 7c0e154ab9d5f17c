// `npm run course` stores fresh outputs in every notebook; `npm run course -- 03` in one.
import { join } from "node:path";
import { courseFolder, notebooks, runInPlace } from "./course.js";

const wanted = process.argv.slice(2);
for (const file of notebooks) {
  if (wanted.length > 0 && !wanted.some((start) => file.startsWith(start))) continue;
  console.log(file);
  await runInPlace(join(courseFolder, file));
}
