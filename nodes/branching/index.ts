export { ifCondition } from "./if-condition.js";
export { mergeBranches, simpleIf } from "./simple-if.js";
export { lazyConditional, lazyIndexSwitch, lazySwitch } from "./switches.js";
