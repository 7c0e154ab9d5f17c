// Runs a cell through the real transform and scope, traced or not, without a kernel around it.
import { cellGlobals } from "../../../../kernel/cells/globals.js";
import { Scope } from "../../../../kernel/cells/scope.js";
import { tracerName } from "../../../../kernel/cells/trace/sites.js";
import { Tracer } from "../../../../kernel/cells/trace/tracer.js";
import { traceLoops } from "../../../../kernel/cells/trace/transform.js";
import { compile } from "../../../../kernel/cells/transform/compile.js";

const scope = new Scope();
scope.provide(cellGlobals(scope));

export async function runCell(source, { trace = true, ...given } = {}) {
  const tracer = new Tracer();
  const steps = trace ? [(file, code) => traceLoops(file, code, tracer.sites)] : [];
  const { javascript, names } = compile(source, steps);
  scope.provide({ [tracerName]: tracer, ...given });
  scope.declare(names);
  const ending = {};
  const cell = scope.evaluate(javascript);
  await cell((value) => (ending.value = value)).catch((error) => (ending.error = error));
  return { ...ending, ...tracer.close() };
}
