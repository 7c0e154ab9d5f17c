import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const root = join(import.meta.dirname, "..", "..");

const manual = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" });

/** The README and every page of the manual. */
export const pages = [
  "README.md",
  ...manual.filter((file) => file.endsWith(".md")).map((file) => join("docs", file)),
].map((path) => ({
  path,
  text: readFileSync(join(root, path), "utf8"),
}));
