export { convertPrimitive } from "./convert-primitive.js";
export { stringOperation } from "./string-operation.js";
