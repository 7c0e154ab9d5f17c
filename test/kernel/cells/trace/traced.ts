// Runs a cell through the real transform, with or without tracing, and without a kernel around it.
import { tracerName } from "../../../../kernel/cells/trace/sites.js";
import { Tracer } from "../../../../kernel/cells/trace/tracer.js";
import { traceLoops } from "../../../../kernel/cells/trace/transform.js";
import { Task } from "../../../../kernel/cells/run.js";
import { compile } from "../../../../kernel/cells/transform/compile.js";

export async function runCell(source, { trace = true, ...given } = {}) {
  const tracer = new Tracer();
  const steps = trace ? [(file, code) => traceLoops(file, code, tracer.sites)] : [];
  const { javascript, names } = compile(source, steps);
  const scope = { $lb: { task: () => new Task() }, [tracerName]: tracer, ...given };
  const declared = [...new Set(names), "$unused"].join();
  const cell = new Function(
    ...Object.keys(scope),
    `"use strict"; let ${declared}; return ${javascript}`,
  );
  const ending = {};
  const run = cell(...Object.values(scope));
  await run((value) => (ending.value = value)).catch((error) => (ending.error = error));
  return { ...ending, ...tracer.close() };
}
