import type { LoopComparison } from "../../nodes/loops/compare.js";
import { traceOfResult } from "../../nodes/loops/result.js";
import type { Pass, Trace } from "../../nodes/loops/trace.js";
import type { Snapshot } from "../../nodes/values/snapshot-model.js";
import type { View } from "./bundle.js";
import { html } from "./markup/html.js";
import { banner, message } from "./markup/marks.js";
import { styleElement } from "./markup/style.js";
import { counted, figure, indented, lineOf, oneLine } from "./markup/wording.js";
import { sameSnapshot } from "./passes/layout.js";

// The sides share their rows, so that their grids start level however long each sentence is.
const sidesStyle = styleElement(`
  &:has(.lb-sides) { width: 1200px; }
  .lb-sides { display: grid !important; grid-template-columns: repeat(auto-fit, minmax(min(100%, 340px), 1fr)); }
  .lb-sides > div { display: grid; grid-template: subgrid / 100%; grid-row: span 4; min-width: 0 !important; }
`);

/** Two loops side by side, under a sentence that says where they part. */
export function comparisonView(
  { a, b, firstDifference }: LoopComparison,
  drawSide: (result: object, marked: number | undefined) => View,
): View {
  const sentence = parting(traceOfResult(a)!, traceOfResult(b)!, firstDifference);
  const sides = [a, b].map((result, at) => ({
    name: "AB"[at],
    ...drawSide(result, firstDifference ?? undefined),
  }));
  const columns = sides.map(
    (side) =>
      html`<div style='flex:1;min-width:300px;margin-top:10px'><b>${side.name}</b>${side.html}</div>`,
  );
  return {
    html: html`${banner("violet", message(sentence))}
      <div class='lb-sides' style='display:flex;flex-wrap:wrap;column-gap:20px'>${columns}</div>`,
    text: [
      sentence,
      ...sides.map(({ name, text }) => `${name}: ${indented(text, "   ").trimStart()}`),
    ].join("\n\n"),
    extras: [...sides.flatMap(({ extras }) => extras), sidesStyle],
  };
}

function parting(a: Trace, b: Trace, position: number | null): string {
  const counts = `A ran ${counted(a.count, "pass", "passes")} and B ran ${figure(b.count)}`;
  if (position === null) {
    const whole = [a, b].every(({ passes, count }) => passes.length >= count);
    if (whole && a.count === b.count)
      return `The loops agree in every pass: each ran ${counted(a.count, "pass", "passes")}.`;
    return `The loops agree in every pass that both kept. ${counts}.`;
  }
  const opening = `The loops part in pass ${figure(position + 1)}`;
  if (position < a.count !== position < b.count) {
    return `${opening}, which only ${a.count > b.count ? "A" : "B"} ran: ${counts}.`;
  }
  const passes = [a, b].map(({ passes }) => passes.find((pass) => pass.position === position));
  const differences = ["input", "end"].map((moment) => differing(passes, moment === "input"));
  const [atStart, atEnd] = differences;
  if (atStart) return `${opening}: as it begins, ${atStart}.`;
  return atEnd ? `${opening}: as it ends, ${atEnd}.` : `${opening}.`;
}

function differing(passes: (Pass | undefined)[], atStart: boolean): string {
  const [a, b] = passes.map((pass) =>
    variablesOf(pass?.steps.slice(0, atStart ? 1 : undefined) ?? []),
  );
  return [...a]
    .filter(([name, value]) => b.has(name) && !sameSnapshot(value, b.get(name)))
    .slice(0, 3)
    .map(
      ([name, value]) =>
        `\`${oneLine(name, 40)}\` is ${lineOf(value, 32)} in A and ${lineOf(b.get(name)!, 32)} in B`,
    )
    .join("; ");
}

function variablesOf(steps: Pass["steps"]): Map<string, Snapshot> {
  const variables = new Map<string, Snapshot>();
  for (const { values = [], target, appended } of steps) {
    for (const { name, value } of values) variables.set(name, value);
    if (target !== undefined && appended)
      variables.set(`+ ${target}`, { type: "list", ...appended });
  }
  return variables;
}
