/** Fits the global object out, and returns every built-in that code can reach. */
export function prepareGlobals(console: object, random: () => number): unknown[] {
  const global: Record<string, any> = globalThis;
  // The last two would show one item when another's garbage is collected.
  for (const name of ["eval", "WeakRef", "FinalizationRegistry"]) delete global[name];
  // It changes even a frozen regular expression.
  delete global.RegExp.prototype.compile;
  Math.random = random;
  Object.defineProperty(global, "console", { value: console });
  // V8's alone, but many an Error subclass calls it.
  Object.defineProperty(Error, "captureStackTrace", { value: () => {}, configurable: true });

  const { Iterator } = global;
  const withoutGlobalName = [
    function* () {},
    async function () {},
    async function* () {},
    [].values(),
    ""[Symbol.iterator](),
    "".matchAll(/(?:)/g),
    new Map().values(),
    new Set().values(),
    Iterator.from([]).drop(0),
    Iterator.from({ next() {} }),
    Iterator.concat(),
  ];
  return [global, ...withoutGlobalName.map(Object.getPrototypeOf)];
}
