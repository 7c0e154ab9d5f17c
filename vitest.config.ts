import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/python.ts"],
    // Generous, because many tests start real kernels, servers and browsers.
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
