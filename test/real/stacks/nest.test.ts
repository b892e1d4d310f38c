import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { describe, expect, test } from "vitest";
import {
  afterEdit,
  COMPILERS,
  EDITED,
  eventually,
  model,
  NODE_24,
  older,
  outputOf,
  recipe,
  stack,
  startInGroup,
  TYPED,
  TYPEPRINT,
} from "./support.js";

const NEST = "node_modules/@nestjs/cli/bin/nest.js";

/** The options of the project that `nest new` makes. */
const STARTER = {
  module: "nodenext",
  target: "es2023",
  isolatedModules: true,
  declaration: true,
  removeComments: true,
  emitDecoratorMetadata: true,
  experimentalDecorators: true,
  sourceMap: true,
  outDir: "dist",
  incremental: true,
  skipLibCheck: true,
  strictNullChecks: true,
  types: ["node"],
};

const FILES = {
  "nest-cli.json": '{ "sourceRoot": "src" }',
  "tsconfig.json": JSON.stringify({ compilerOptions: { ...STARTER, rootDir: "." }, include: ["src", "test"] }),
  "tsconfig.build.json":
    '{ "extends": "./tsconfig.json", "compilerOptions": { "rootDir": "src" }, "include": ["src"] }',
  "src/model.ts": model(),
  "src/store.ts": `import { Injectable } from "@nestjs/common";
    import type { Placed } from "./model.js";
    @Injectable() export class Store { readonly order: Placed = { status: 1, token: "tok_1", note: "a" }; }`,
  "src/shop.ts": `import { Injectable, Logger } from "@nestjs/common";
    import { Store } from "./store.js";
    @Injectable() export class Shop {
      private readonly logger = new Logger(Shop.name);
      constructor(private readonly store: Store) {}
      place(): void { this.logger.log("placed", this.store.order); }
    }`,
  "src/main.ts": `import { Module } from "@nestjs/common";
    import { NestFactory } from "@nestjs/core";
    import { assertStaticTypes } from "typeprint";
    import { nestLogger } from "typeprint/adapters";
    import { Shop } from "./shop.js";
    import { Store } from "./store.js";
    assertStaticTypes();
    @Module({ providers: [Shop, Store] }) class AppModule {}
    void NestFactory.createApplicationContext(AppModule, { logger: nestLogger() }).then((app) => app.get(Shop).place());`,
};

const nest = (link) => ["cli", "common", "core"].map((name) => link(`@nestjs/${name}`));

describe.each([
  {
    version: 11,
    type: "commonjs",
    node: process.execPath,
    bundler: "webpack",
    packages: [...nest(older), COMPILERS[5]],
  },
  { version: 12, type: "module", node: NODE_24, bundler: "rspack", packages: [...nest(String), COMPILERS[6]] },
])("Nest $version", { timeout: 300_000 }, ({ type, node, bundler, packages }) => {
  const scripts = JSON.parse(recipe("nest"));
  const line = (order) => `[info](Shop): placed ${order}`;

  function setUp() {
    const imports = (text) => (type === "module" ? text : text.replaceAll('.js"', '"'));
    const files = Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, imports(text)]));
    const app = stack({ ...files, "package.json": JSON.stringify({ type }) }, [
      ...packages,
      ...["rxjs", "reflect-metadata", "@types/node", "ts-loader"],
    ]);
    mkdirSync(app.path("node_modules/.bin"));
    chmodSync(app.path(TYPEPRINT), 0o755);
    symlinkSync(app.path(TYPEPRINT), app.path("node_modules/.bin/typeprint"));
    const PATH = [app.path("node_modules/.bin"), dirname(node), process.env.PATH].join(delimiter);
    return { app, env: { PATH } };
  }

  test("the build script gives an application with injection and types, which nest build alone does not", () => {
    const { app, env } = setUp();
    outputOf(app.run(node, [NEST, "build"]));
    expect(app.run(node, ["dist/main.js"])).toMatchObject({ status: 1, stderr: expect.stringContaining("build step") });
    outputOf(app.run("sh", ["-c", scripts.build], { env }));
    expect(app.run(node, ["dist/main.js"])).toMatchObject({ status: 0, stderr: expect.stringContaining(line(TYPED)) });
  });

  test("the build script emits again after dist is removed, and the start script needs no build", () => {
    const { app, env } = setUp();
    const typed = { status: 0, stderr: expect.stringContaining(line(TYPED)) };
    outputOf(app.run("sh", ["-c", `${scripts.build} && rm -r dist && ${scripts.build}`], { env }));
    expect(app.run(node, ["dist/main.js"])).toMatchObject(typed);
    expect(app.run("sh", ["-c", scripts.start], { env })).toMatchObject(typed);
  });

  test("the watch script follows an edit to a type", async () => {
    const { app, env } = setUp();
    const { output } = startInGroup(app, "sh", ["-c", scripts["start:dev"]], env);
    await eventually(output).toContain(line(TYPED));
    await afterEdit(app, "src/model.ts", model(true), output).toContain(line(EDITED));
  });

  test(`so does nest start --watch with the ${bundler} builder`, async () => {
    const { app, env } = setUp();
    app.write("bundler.config.cjs", recipe("nest-bundler"));
    const settings = { builder: { type: bundler, options: { configPath: "bundler.config.cjs" } } };
    app.write("nest-cli.json", JSON.stringify({ sourceRoot: "src", compilerOptions: settings }));
    const { output } = startInGroup(app, node, [NEST, "start", "--watch", "--preserveWatchOutput"], env);
    await eventually(output).toContain(line(TYPED));
    await afterEdit(app, "src/model.ts", model(true), output).toContain(line(EDITED));
  });
});
