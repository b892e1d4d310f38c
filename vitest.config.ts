import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,mjs}"],
    exclude: ["**/node_modules/**", "**/fixtures/**"],
    globalSetup: "test/support/pack.ts",
    // Many tests start real processes. These bounds only end a hang: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
