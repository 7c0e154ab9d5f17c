export { evaluateExpression } from "./compile.js";
export { memoryDelete, memoryKeys, memoryRead, memoryWrite } from "./memory.js";
