import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";

/** The folders that each layer must not import. Imports point one way: towards `nodes/`. */
const forbidden = {
  nodes: ["kernel"],
  "kernel/views": ["cells", "protocol", "notebook", "cli"],
  "kernel/cells": ["protocol", "notebook", "cli"],
  "kernel/protocol": ["nodes", "views", "cells", "notebook", "cli"],
  "kernel/notebook": ["cli"],
};

const layers = Object.entries(forbidden).map(([layer, folders]) => ({
  files: [`${layer}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${folders.join("|")})/`,
            message: "Imports point one way: cli -> notebook -> protocol, cells -> views -> nodes.",
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  globalIgnores(["dist", ".venv"]),
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      // What can't be inferred in the public API is `any` on purpose: notebooks need no casts.
      "@typescript-eslint/no-explicit-any": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["nodes/**/*.ts", "kernel/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": [
        "error",
        { allowArgumentsExplicitlyTypedAsAny: true },
      ],
    },
  },
  layers,
);
