export { readJson, writeJson } from "./files.js";
