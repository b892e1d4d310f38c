import { existsSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { project } from "../../support/project.js";

test("pm2 in cluster mode collects the records of each instance", async () => {
  const app = project(
    {
      "server.cjs": `
        const { configure, lineFormat, log, stderrSink, stdoutSink } = require("typeprint");
        const bare = { format: lineFormat({ timestamp: false }) };
        configure({ sinks: [stdoutSink(bare), stderrSink(bare)] });
        log.info("instance", Number(process.env.NODE_APP_INSTANCE), new Set(["é"]));
        setInterval(() => {}, 1000);`,
    },
    ["pm2"],
    "hosts",
  );
  // The last three turn off its version checks and its monitoring agent.
  const env = {
    PM2_HOME: app.path("pm2"),
    PM2_DISCRETE_MODE: "true",
    PM2_DISABLE_VERSION_CHECK: "true",
    PM2_NO_INTERACTION: "true",
  };
  const pm2 = (...args) => app.node([app.path("node_modules/pm2/bin/pm2"), ...args], { env });
  onTestFinished(() => pm2("kill"));
  expect(pm2("start", "server.cjs", "-i", "2", "--merge-logs", "-o", "out.log", "-e", "err.log").status).toBe(0);

  const linesOf = (name) => (existsSync(app.path(name)) ? app.read(name).trim().split("\n").sort() : []);
  const lines = ['[info]: instance 0 Set(1) { "é" }', '[info]: instance 1 Set(1) { "é" }'];
  await expect.poll(() => ["out.log", "err.log"].map(linesOf), { timeout: 60_000 }).toEqual([lines, lines]);
});
