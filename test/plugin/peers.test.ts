import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { project, root } from "../support/project.js";

const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

// npm decides by the manifests alone, so these stand for the packages and no registry is asked.
test.each([
  { typescript: "4.9.5", vitest: "3.0.0", "@opentelemetry/api": "0.1.0", "@opentelemetry/api-logs": "0.1.0" },
  { typescript: "7.0.2", vitest: "99.0.0" },
])("typeprint installs beside %j", (peers) => {
  const scratch = inject("scratch");
  const tarball = join(scratch, readdirSync(scratch).find((name) => name.endsWith(".tgz")) as string);
  const own = Object.entries(dependencies).map(([name, range]) => [name, `${range}`.replace("^", "")]);
  const versions = [...own, ...Object.entries(peers)];
  const app = project({
    "app/package.json": JSON.stringify({
      dependencies: Object.fromEntries(versions.map(([name]) => [name, `file:local/${name}`])),
    }),
    ...Object.fromEntries(
      versions.map(([name, version]) => [`app/local/${name}/package.json`, JSON.stringify({ name, version })]),
    ),
  });
  const flags = ["--offline", "--no-audit", "--no-fund", "--no-update-notifier", "--legacy-peer-deps=false"];
  const { status, stderr } = app.run("npm", ["install", tarball, ...flags, "--cache", app.path("cache")], {
    cwd: app.path("app"),
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(JSON.parse(app.read("app/node_modules/typescript/package.json")).version).toBe(peers.typescript);
});
