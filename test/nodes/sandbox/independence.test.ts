import fc from "fast-check";
import _ from "lodash";
import { describe, expect, it } from "vitest";
import { configure, jsonListProcessor } from "../../../nodes/index.js";
import { lineOf, resultOf } from "./calls.js";

const oneWorker = { maxWorkers: 1 };

describe("a write to what items share throws, and says what to do", () => {
  it.each([
    "globalThis.seen = 1",
    "seen = 1",
    "Math = 1",
    "Math.random = () => 1",
    "delete JSON.parse",
    "console.log = null",
    "Object.prototype.seen = 1",
    "Object.prototype.toString = null",
    "Array.prototype.push = null",
    "String.prototype.trim = null",
    "Object.defineProperty(Array.prototype, 'map', { value: 1 })",
    "Object.setPrototypeOf(Math, {})",
    "Object.getPrototypeOf([].values()).next = null",
    "_ = 1",
    "_.seen = 1",
    "_.mixin({ seen() {} })",
    "_.templateSettings.variable = 'x'",
    "all_inputs = []",
    "all_inputs.push(1)",
    "all_inputs.length = 0",
    "all_inputs[0].tags.sort()",
    "all_inputs[0].tags[0] = 9",
    "delete all_inputs[0].tags",
    "_.set(all_inputs, '0.seen', 1)",
  ])("%s", async (code) => {
    expect(await lineOf(code, { tags: [1, 2] })).toMatch(/^ERROR - .*are read-only.*\(line 1\)$/);
  });
});

describe("nothing is left for the next item or call", () => {
  it("no object that two items can both reach is writable", async () => {
    // Whatever two fresh sets of values have in common must be shared between items too.
    const code = `
      const customized = (method) => { let seen; method({ a: [{}] }, { a: [{}] }, (...args) => void (seen = args)); return seen };
      const caught = (action) => { try { action() } catch (error) { return error } };
      const tag = (strings) => strings;
      const values = () => [
        globalThis, _, all_inputs, [...arguments].slice(1), __name, __throw, tag\`a\`,
        (function () { return arguments })(), function* () {}, async () => {}, async function* () {},
        (async () => {})(), (function* () {})(), (async function* () {})(), caught(() => null.a),
        ...[[], "", new Map(), new Set(), new Uint8Array()].map((each) => each[Symbol.iterator]()),
        "a".matchAll(/a/g), [].values().map(String), Iterator.from({ next() {} }), Iterator.concat(),
        Proxy.revocable({}, {}), _([1]).map(String).filter("a").reverse().take(1).chain(), _({}).at("a"),
        _.memoize(String), _.curry(_.add)(1), _.flow(_.map), _.template("a"), _.iteratee(),
        customized(_.mergeWith), customized(_.isEqualWith), _.toPath("a.b"),
      ];
      const reach = (roots) => {
        const found = new Set(roots);
        const add = (value) => Object(value) === value && found.add(value);
        for (const object of found) {
          add(Object.getPrototypeOf(object));
          for (const key of Reflect.ownKeys(object)) {
            Object.values(Object.getOwnPropertyDescriptor(object, key)).forEach(add);
            caught(() => add(object[key]));
          }
        }
        return found;
      };
      const shared = [...reach([values()]).intersection(reach([values()]))];
      return [shared.length > 2000, shared.filter((each) => !Object.isFrozen(each)).map(Reflect.ownKeys)];`;
    expect(await resultOf(code, { a: [{}] })).toEqual([true, []]);
  });

  it.each([
    ["return _.uniqueId() + _('p').uniqueId()", "1p2"],
    ["_.runInContext().uniqueId(); return _.uniqueId()", "1"],
    ["result = (result ?? 0) + 1; var n = (n ?? 0) + 1; result += n", 2],
    ["input_data.n++; return [input_data.n, all_inputs[0].n]", [1, 0]],
    ["try { _.templateSettings.escape.compile('x') } catch {} return _.template('x')()", "x"],
    [
      "const was = typeof seen; _.attempt((() => {}).constructor('seen = 1')); return was",
      "undefined",
    ],
    [
      `const was = typeof seen;
       for (const word of ["let", "var"]) _.attempt((() => {}).constructor, "}); " + word + " seen = 1; ({");
       return was`,
      "undefined",
    ],
  ])("%s", async (code, value) => {
    const item = { n: 0 };
    for (const list of [Array(9).fill(item), [item]]) {
      const { results } = await jsonListProcessor(list, code, oneWorker);
      expect(results).toEqual(list.map(() => value));
    }
  });

  it("a function keeps nothing on itself", async () => {
    function counting() {
      return (counting["calls"] = (counting["calls"] ?? 0) + 1);
    }
    expect((await jsonListProcessor([1, 2, 3], counting, oneWorker)).results).toEqual([1, 1, 1]);
  });

  it("promise jobs run with the item that started them", async () => {
    const code = `(async () => { for (let n = 0; n < 500; n++) await n; console.log(input_data); throw 1 })()`;
    const { executionLog } = await jsonListProcessor(_.range(20), code, oneWorker);
    const lines = _.times(20, (n) => `Item ${n}: SUCCESS | Output: ${n}`);
    expect(executionLog.split("\n").slice(0, -1)).toEqual(lines);
  });
});

describe("ordinary code gives what it gives in Node", () => {
  it.each([
    "const counts = {}; for (const key of ['constructor', 'toString', 'valueOf']) counts[key] = 1; return counts",
    "class Late extends Error { constructor() { super(); this.name = 'Late'; this.message = 'm'; Error.captureStackTrace(this, Late) } }; return [`${new Late()}`, Object.keys(new Late())]",
    "const error = new TypeError('a'); error.name = 'B'; return `${error}`",
    "function P() {}; P.prototype = Object.create(Array.prototype); P.prototype.constructor = P; P.prototype.toString = () => 'p'; return `${new P()}`",
    "const list = [3, 1, 2]; list.values = 1; list.map = 2; return { ...list.sort() }",
    "const f = () => {}; f.call = 1; f.toString = () => 'f'; return [f.call, `${f}`]",
    "class Tally extends Map { constructor() { super(); this.get = () => 7 } }; return new Tally().get()",
    "return Object.assign({}, { hasOwnProperty: 1, constructor: 2 })",
    "return _.countBy(['constructor', 'constructor', 'toString'])",
    "return [_.cloneDeep(new Map([[1, 2]])).get(1), _.isPlainObject({}), _.isEqual([1n], [1n]), _.template('<%= a %>')({ a: 1 })]",
    "const keys = []; for (const key in [1]) keys.push(key); return keys",
    "const depth = (n) => (n ? 1 + depth(n - 1) : 0); return depth(5000)",
    "return ['a1b2'.replace(/\\d/g, '$&$&').split(/b/), (0.1 + 0.2).toFixed(17), new Date(0).getTimezoneOffset() + 1]",
  ])("%s", async (code) => {
    expect(await resultOf(code)).toEqual(new Function("_", code)(_));
  });
});

it("nothing of the host can be reached", async () => {
  const names = [
    "process",
    "require",
    "module",
    "fetch",
    "setTimeout",
    "Buffer",
    "WebAssembly",
    "std",
    "os",
  ];
  const code = `
    const make = console.log.constructor;
    const global = make("return this")();
    const loaded = await make("return import('node:fs')")().then(() => true, () => false);
    return [global === globalThis, loaded, input_data.filter((name) => name in global)];`;
  expect(await resultOf(code, names)).toEqual([true, false, []]);
});

it("Math.random repeats under a seed, and only then", async () => {
  const draw = async () => (await jsonListProcessor(_.range(2000), "return Math.random()")).results;
  const unseeded = [await draw(), await draw()];
  configure({ seed: 1 });
  const [first, again] = [await draw(), await draw()];
  configure({ seed: 2 });
  const other = await draw();
  configure({ seed: null });
  expect(again).toEqual(first);
  expect(_.uniq([...unseeded.flat(), ...first, ...other])).toHaveLength(8000);
  const tenths = _.countBy(first, (value) => Math.floor(value * 10));
  expect(Object.keys(tenths).join("")).toBe("0123456789");
  expect(_.min(Object.values(tenths))).toBeGreaterThan(150);
});

it("results and log are the same for every maxWorkers", async () => {
  const statements = fc.shuffledSubarray([
    "notes.push(_.uniqueId(), Math.random(), _.random(100));",
    "try { Object.prototype.n = input_index } catch {} notes.push({}.n);",
    "try { all_inputs[0].n++ } catch {} notes.push(all_inputs[0].n);",
    "notes.push(++input_data.n, new Error().stack);",
    "if (input_data.n % 5 === 0) throw new Error(`at ${input_index}`);",
    "Promise.resolve().then(() => console.log(input_index));",
    "await null; notes.push(input_data.n % 3 ? 1 : () => {});",
  ]);
  const lists = fc.array(fc.record({ n: fc.nat(99) }), { maxLength: 300, size: "max" });
  configure({ seed: 3 });
  const same = fc.asyncProperty(
    lists,
    statements,
    fc.integer({ min: 2, max: 16 }),
    async (list, lines, maxWorkers) => {
      const code = `const notes = []; ${lines.join("\n")} return notes`;
      const alone = await jsonListProcessor(list, code, oneWorker);
      expect(await jsonListProcessor(list, code, { maxWorkers })).toEqual(alone);
    },
  );
  await fc.assert(same, { seed: 4, numRuns: 25 }).finally(() => configure({ seed: null }));
});
