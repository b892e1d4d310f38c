import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import { beforeAll, describe, expect, test } from "vitest";
import { afterEdit, augmentation, EDITED, eventually, model, recipe, stack, startInGroup, TYPED } from "./support.js";

const NEXT = "node_modules/next/dist/bin/next";
const env = { NEXT_TELEMETRY_DISABLED: "1" };

// `next dev` asks the registry for its newest version, and has no switch against that.
beforeAll(async () => {
  const registry = createServer((_, response) => response.writeHead(404).end());
  await once(registry.listen(0, "127.0.0.1"), "listening");
  env.npm_config_registry = `http://127.0.0.1:${registry.address().port}/`;
  return () => registry.close();
});

const IMPORTS = 'import { log, prettyFormat, withContext } from "typeprint"; import { order } from "@/orders";';

const route = (runtime) => `${IMPORTS}
  export const runtime = "${runtime}";
  export const dynamic = "force-dynamic";
  export const GET = () => withContext({ on: runtime }, async () => {
    await new Promise((resolve) => setTimeout(resolve));
    log.info("asked", order);
    return new Response(prettyFormat(order));
  });`;

/** The packages are linked from outside the project, nothing asks the network for upgrades, and Next's own type check never sees the step. */
const TEST_SETTINGS =
  'outputFileTracingRoot: "/", experimental: { agentUpgrade: false }, typescript: { ignoreBuildErrors: true }';

const FILES = {
  "next.config.mjs": recipe("next").replace("reactStrictMode", `${TEST_SETTINGS}, reactStrictMode`),
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      skipLibCheck: true,
      target: "es2022",
      module: "esnext",
      moduleResolution: "bundler",
      jsx: "react-jsx",
      paths: { "@/*": ["./*"] },
    },
    include: ["**/*.ts", "**/*.tsx"],
  }),
  "model.ts": model(),
  // The value comes from here and its type from elsewhere, in a file that the bundler never loads.
  "orders.ts":
    'import type { Placed } from "./model"; export const order: Placed = { status: 1, token: "tok_1", note: "a" };',
  "app/layout.tsx":
    "export default ({ children }: { children: React.ReactNode }) => <html><body>{children}</body></html>;",
  "app/page.tsx": `${IMPORTS} import { Client } from "./client";
    export default function Page() { return <main><pre>{prettyFormat(order)}</pre><Client /></main>; }`,
  "app/client.tsx": `"use client"; ${IMPORTS} export function Client() { return <pre>{prettyFormat(order)}</pre>; }`,
  "middleware.ts": `${IMPORTS}
    export const config = { matcher: "/node" };
    export const middleware = () => withContext({ on: "middleware" }, () => log.info("asked", order));`,
  "app/node/route.ts": route("nodejs"),
  "app/edge/route.ts": route("edge"),
};

const HIDES_STATUS = augmentation("./model", "Purchase", "status");

const setUp = (files = FILES) =>
  stack(files, ["next", "react", "react-dom", "typescript", "@types/react", "@types/node"]);

const scriptsIn = (app, folder) =>
  readdirSync(app.path(folder), { recursive: true })
    .flatMap((name) => (name.endsWith(".js") ? app.read(`${folder}/${name}`) : []))
    .join();

async function serve(app, args) {
  const server = startInGroup(app, process.execPath, [NEXT, ...args, "--hostname", "127.0.0.1", "--port", "0"], env);
  await eventually(server.output).toContain("Ready");
  const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(server.output());
  const unescaped = (html) => html.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&quot;", '"');
  const get = async (path, signal) => (await fetch(address + path, { signal })).text();
  const printed = async (signal?: AbortSignal) => [
    ...Array.from((await get("/", signal)).matchAll(/<pre>(.*?)<\/pre>/g), ([, html]) => unescaped(html)),
    await get("/node", signal),
    await get("/edge", signal),
  ];
  return { ...server, printed };
}

async function expectTypes({ printed, output }) {
  expect(await printed(), output()).toEqual(Array(4).fill(TYPED));
  for (const runtime of ["nodejs", "edge", "middleware"])
    await eventually(output).toContain(`[info]: asked ${TYPED} on="${runtime}"`);
  expect(output()).not.toMatch(/Node\.js API|typeprint/);
}

describe.each(["--turbopack", "--webpack"])("next %s", { timeout: 600_000 }, (bundler) => {
  test("dev prints types on the server, the client and the edge, and follows an edit", async () => {
    const app = setUp();
    const server = await serve(app, ["dev", bundler]);
    await expectTypes(server);
    // A request that is left unanswered while the server reloads is made again.
    const printed = () => server.printed(AbortSignal.timeout(30_000));
    await afterEdit(app, "model.ts", model(true), printed).toEqual(Array(4).fill(EDITED));
    const hidden = EDITED.replace("Status.Sent", "<redacted>");
    await afterEdit(app, "more.d.ts", HIDES_STATUS, printed).toEqual(Array(4).fill(hidden));
  });

  test("build does too, and its cache keeps no old name", async () => {
    const app = setUp();
    // As from the root of a workspace.
    const options = { env, cwd: app.path("app"), timeout: 500_000 };
    const build = () => {
      const { status, stdout, stderr } = app.node([app.path(NEXT), "build", app.folder, bundler], options);
      expect(status, stdout + stderr).toBe(0);
      expect(stdout + stderr).not.toMatch(/Node\.js API|typeprint/);
    };
    const browserCode = () => scriptsIn(app, ".next/static");
    build();
    const server = await serve(app, ["start"]);
    await expectTypes(server);
    await server.stop();
    expect(browserCode().includes('"Shipped"')).toBe(true);
    if (bundler === "--turbopack") {
      const maps = readdirSync(app.path(".next/server"), { recursive: true }).filter((name) => name.endsWith(".map"));
      const sourcesOf = (map) => map.sections?.flatMap((each) => sourcesOf(each.map)) ?? map.sourcesContent ?? [];
      const sources = maps.flatMap((name) => sourcesOf(JSON.parse(app.read(`.next/server/${name}`))));
      expect(new Set(sources.filter((text) => text?.includes('runtime = "nodejs"')))).toEqual(
        new Set([FILES["app/node/route.ts"]]),
      );
    }

    app.write("model.ts", model(true));
    build();
    expect(["Shipped", "Sent"].filter((name) => browserCode().includes(`"${name}"`))).toEqual(["Sent"]);
    app.write("more.d.ts", HIDES_STATUS);
    build();
    expect(browserCode().includes('"Sent"')).toBe(false);
  });
});

test("a page that logs is still prerendered under cacheComponents", { timeout: 600_000 }, () => {
  const { "app/node/route.ts": _, "app/edge/route.ts": __, "middleware.ts": ___, ...pages } = FILES;
  const app = setUp({
    ...pages,
    "next.config.mjs": FILES["next.config.mjs"].replace("reactStrictMode", "cacheComponents"),
    "app/page.tsx": `${IMPORTS} export default function Page() { log.info("made", order); return <main />; }`,
  });
  const { status, stdout, stderr } = app.node([NEXT, "build"], { env, timeout: 500_000 });
  expect(status, stdout + stderr).toBe(0);
  expect(stdout + stderr).toMatch(new RegExp(`\\[${new Date().getFullYear()}-.*\\[info\\]: made Order`));
});

test("the types that only getServerSideProps prints stay out of the browser's code", { timeout: 600_000 }, () => {
  const { "next.config.mjs": config, "tsconfig.json": tsconfig } = FILES;
  const app = setUp({
    "next.config.mjs": config,
    "tsconfig.json": tsconfig,
    "hosts.ts": 'export enum Host { Main = "db.internal" } export interface Click { x: number }',
    "pages/index.tsx": `import { log } from "typeprint"; import type { Click, Host } from "../hosts";
      const note = (host: Host) => log.info("using", host);
      export const getServerSideProps = () => (note(process.env.HOST as Host), { props: {} });
      export default function Page() { return <p onClick={() => log.info("at", { x: 1 } as Click)} />; }`,
  });
  const { status, stdout, stderr } = app.node([NEXT, "build"], { env, timeout: 500_000 });
  expect(status, stdout + stderr).toBe(0);
  const found = (folder) => ['"Click"', "db.internal"].filter((text) => scriptsIn(app, folder).includes(text));
  expect([found(".next/static"), found(".next/server")]).toEqual([['"Click"'], ['"Click"', "db.internal"]]);
});

// The other projects have "/" for their root, since their packages are linked. This runs the loader as Turbopack does.
test("the loader names no file outside Turbopack's root, and warns if types come from one", () => {
  const app = setUp({
    "yarn.lock": "",
    "far.ts": "export interface Far { a: number }",
    "web/.git/HEAD": "",
    "web/package-lock.json": "{}",
    "web/tsconfig.json": FILES["tsconfig.json"],
    "web/page.ts": `import { dump } from "typeprint"; import type { Far } from "../far"; import "../later";
      dump({ a: 1 } as Far);`,
    "run.cjs": `const { runLoaders } = require("next/dist/compiled/loader-runner/LoaderRunner");
      const warnings = [];
      const options = JSON.parse(process.argv[2]);
      const context = { rootContext: __dirname + "/web", getOptions: () => options, emitWarning: ({ message }) => warnings.push(message) };
      runLoaders({ resource: __dirname + "/web/page.ts", loaders: [require.resolve("typeprint/loader")], context }, (error, result) => {
        if (error) throw error;
        const files = [...result.fileDependencies, ...result.missingDependencies].map((file) => file.slice(__dirname.length + 1));
        console.log(JSON.stringify({ files, warnings }));
      });`,
  });
  const run = (options) =>
    JSON.parse(app.node(["run.cjs", JSON.stringify(options)], { env: { TURBOPACK: "1" } }).stdout);
  const narrow = run({});
  expect(narrow.files.sort()).toEqual(["web/package-lock.json", "web/page.ts", "web/tsconfig.json"]);
  expect(narrow.warnings).toEqual([expect.stringContaining("far.ts, outside Turbopack's root")]);
  expect(run({ turbopackRoot: app.folder })).toEqual({
    files: expect.arrayContaining(["far.ts", "later.ts", "yarn.lock"]),
    warnings: [],
  });
});
