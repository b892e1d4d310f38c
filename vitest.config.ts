import { defineConfig } from "vitest/config";

const exclude = ["**/node_modules/**", "**/fixtures/**"];

const common = {
  snapshotSerializers: ["src/testing/serializer.ts"],
  // Many tests start real processes. These bounds only end a hang: no test measures time.
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    globalSetup: "test/support/pack.ts",
    // By default one core is left free, but most tests only wait for a child process.
    maxWorkers: "100%",
    projects: [
      // Most tests watch real sinks, from which a capture would take the records.
      {
        test: {
          ...common,
          name: "plain",
          include: ["test/**/*.test.{ts,mjs}"],
          exclude: [...exclude, "test/testing/**", "test/real/**"],
        },
      },
      // Frameworks, runtimes and libraries that are large. Each folder of test/real has its own packages.
      { test: { ...common, name: "real", include: ["test/real/**/*.test.{ts,mjs}"], exclude } },
      {
        test: {
          ...common,
          name: "captured",
          include: ["test/testing/**/*.test.ts"],
          exclude,
          setupFiles: ["src/testing/vitest.ts"],
        },
      },
    ],
  },
});
