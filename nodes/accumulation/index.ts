export * from "./operations.js";
export type { Accumulation } from "./store.js";
