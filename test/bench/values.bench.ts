// What exactness costs: our JSON against the built-in one. And how quickly a condition is tested.
import { compileExpression } from "../../nodes/expression/compile.js";
import { jsonFromString, jsonToString } from "../../nodes/json/index.js";
import { figure, ratio, timed } from "./report.js";

const passes = 2_000_000;
const condition = compileExpression("index < end and not finished");
const testing = await timed(() => {
  for (let index = 0; index < passes; index++)
    condition.holds({ index, end: passes, finished: false });
});
figure("index < end and not finished", (passes / testing) * 1000, "tests/s");

const rows = Array.from({ length: 200_000 }, (_, id) => ({
  id,
  name: `row ${id}`,
  share: id / 7,
  tags: ["a", "b"],
}));
const text = JSON.stringify(rows);
const withBigInteger = `[${text},12345678901234567890]`;
const parsing = await timed(() => JSON.parse(text));
const printing = await timed(() => JSON.stringify(rows));
ratio("jsonFromString / JSON.parse", (await timed(() => jsonFromString(text))) / parsing, {
  atMost: 2,
});
figure(
  "the same, with a big integer in the text",
  (await timed(() => jsonFromString(withBigInteger))) / parsing,
  "x",
);
ratio("jsonToString / JSON.stringify", (await timed(() => jsonToString(rows))) / printing, {
  atMost: 3,
});
