import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectFor, RUNNERS } from "./runners.js";

const fixture = (name) => readFileSync(join(import.meta.dirname, "fixtures/released", name), "utf8");

const SNAPSHOTS = "__snapshots__/stored.test.ts.snap";

const storedProject = (options) =>
  projectFor(
    RUNNERS[0],
    { setupFiles: ["typeprint/vitest"], ...options },
    {
      "stored.test.ts": fixture("stored.test.ts"),
      [SNAPSHOTS]: fixture("stored.test.ts.snap"),
      "node_modules/billing/package.json": '{ "name": "billing", "type": "module", "main": "billing.js" }',
      "node_modules/billing/billing.js": fixture("billing.js"),
      "node_modules/billing/billing.d.ts": fixture("billing.d.ts"),
    },
    { isTyped: true, packages: ["@types/node"] },
  );

test("the snapshots that release 0.1.0 stored still match", () => {
  const { status, output, tests } = storedProject().runTests([], { env: { CI: "1" } });
  expect([status, Object.keys(tests).length], output).toEqual([0, 6]);
});

test("with version 2 they show more", () => {
  const app = storedProject({ env: { TYPEPRINT_SNAPSHOT_VERSION: "2" } });
  app.runTests(["-u"]);
  const written = app.read(SNAPSHOTS);
  expect(written).toContain("[\n  Parcel {\n    status: Status.Shipped,\n    weight: 5,\n  },");
  expect(written).toContain("`Access.Read | Access.Run`");
  expect(written).toContain("[info]: from console Status.Shipped");
});
