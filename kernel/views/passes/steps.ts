import type { Pass, Step, Value } from "../../../nodes/loops/trace.js";

/** The steps of a pass, each under a key that is the same in every pass. */
export function stepsByKey({ steps }: Pass): Map<string, Step> {
  const keyed = new Map<string, Step>();
  const seen = new Map<string, number>();
  for (const step of steps) {
    const kind = `${step.phase} ${step.target ?? ""}`;
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
    keyed.set(`${seen.get(kind)} ${kind}`, step);
  }
  return keyed;
}

export function changed({ before, added, edits }: Value): boolean {
  return before !== undefined || added !== undefined || edits !== undefined;
}

/** A variable as `step` left it. A step need not list the variables that it left alone. */
export function valueAfter({ steps }: Pass, step: Step, name: string): Value | undefined {
  const named = ({ values = [] }: Step): Value[] => values.filter((value) => value.name === name);
  const earlier = steps.slice(0, steps.indexOf(step)).flatMap(named).at(-1);
  return named(step)[0] ?? (earlier && { name, value: earlier.value });
}
