import { describe, expect, test } from "vitest";
import { COMPILERS, EDITED, model, outputOf, recipe, stack, TYPED, tsconfig } from "./support.js";

const IMPORTS = `import { prettyFormat } from "typeprint";
import { order, type Placed } from "./model.js";`;

const FRAMEWORKS = {
  vue: {
    packages: ["vue", "@vitejs/plugin-vue"],
    plugin: 'import framework from "@vitejs/plugin-vue";',
    // A macro's argument is moved out of the script that it stands in.
    other: `<script setup lang="ts">${IMPORTS}
const props = withDefaults(defineProps<{ label?: string }>(), { label: () => prettyFormat(order) });</script>
<template><pre>{{ props.label }}</pre></template>`,
    component: `<!-- <script>no script</script> -->
<template>
  <pre>{{ text }}</pre><pre>{{ outer }}</pre><i>漢 */ {{ fail }}</i>
</template>

<script setup lang="ts" generic="T extends Array<string>">
const props = defineProps<{ placed: Placed; extra?: T }>();
const text = prettyFormat(props.placed); const fail = new Error().stack?.split("\\n")[1]; // to the tag</script>

<script lang="ts">
${IMPORTS}
const outer = prettyFormat(order);
</script>
<style scoped>pre { color: red }</style>`,
    position: "App.vue:8:55",
    main: `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
      import App from "./App.vue"; import { order } from "./model.js";
      export const html = await renderToString(createSSRApp(App, { placed: order }));`,
  },
  svelte: {
    packages: ["svelte", "@sveltejs/vite-plugin-svelte"],
    plugin: 'import { svelte as framework } from "@sveltejs/vite-plugin-svelte";',
    other: `<script lang="ts">${IMPORTS} import { log } from "typeprint"; const text = prettyFormat(order);</script>
<div><p></p><script>console.log(window.innerWidth)</script></div>{@html "<script>console.log(window.name)</script>"}
<pre>{text}</pre>{@html "</b>"}`,
    component: `<script module lang="ts">
${IMPORTS}
const outer = prettyFormat(order); // to the tag</script>

<script lang="ts">
let { placed }: { placed: Placed } = $props();
const text = $derived(prettyFormat(placed)); const fail = new Error().stack?.split("\\n")[1];
</script>

<svelte:head><script>window.ready = true</script></svelte:head>
<pre>{text}</pre><pre>{outer}</pre><i>漢 */ {fail}</i>
`,
    // Svelte's plugin applies an earlier plugin's map twice, which moves columns on a line that prints.
    position: "App.svelte:8:",
    main: `import { render } from "svelte/server"; import App from "./App.svelte"; import { order } from "./model.js";
      export const html = render(App, { props: { placed: order } }).body;`,
  },
};

const SERVE = `
  import { writeFileSync } from "node:fs";
  import { createServer, createServerModuleRunner } from "vite";
  const server = await createServer({ logLevel: "warn", server: { middlewareMode: true, ws: false }, optimizeDeps: { noDiscovery: true } });
  const runner = createServerModuleRunner(server.environments.ssr, { hmr: false });
  const before = (await runner.import("/main.ts")).html;
  const load = async () => (await server.ssrLoadModule("/main.ts")).html;
  for (let tries = 0; tries < 60 && !(await load()).includes("Purchase"); tries++) {
    writeFileSync("model.ts", ${JSON.stringify(model(true))});
    await new Promise((resolve) => setTimeout(resolve, 500));
  }
  console.log(JSON.stringify([before, await load()]));
  await server.close();`;

const printedIn = (html) =>
  Array.from(html.matchAll(/<pre.*?>(.*?)<\/pre>/g), ([, text]) =>
    text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&quot;", '"'),
  );

describe.each(Object.entries(FRAMEWORKS))("%s", (name, { packages, plugin, component, other, position, main }) => {
  const setUp = (compiler) =>
    stack(
      {
        "tsconfig.json": tsconfig({ module: "esnext", moduleResolution: "bundler" }),
        "vite.config.js": plugin + recipe("vite").replace("[typeprint", "[framework(), typeprint"),
        "svelte.config.js": "export default {};",
        [`App.${name}`]: component,
        "model.ts": model(),
        "main.ts": main,
        "serve.js": SERVE,
      },
      [compiler, "vite", ...packages],
    );

  test("both scripts of a component print types in a build, as saved on Windows", () => {
    const app = setUp(COMPILERS[6]);
    app.write(`App.${name}`, `\uFEFF${component.replaceAll("\n", "\r\n")}`);
    outputOf(app.node(["node_modules/vite/bin/vite.js", "build", "--ssr", "main.ts"]));
    const html = outputOf(
      app.node(["--input-type=module", "-e", 'console.log((await import("./dist/main.js")).html)']),
    );
    expect(printedIn(html)).toEqual([TYPED, TYPED]);
    expect(html).toContain("漢 */");
  });

  test("a component with one script builds, and its markup gains nothing", () => {
    const app = setUp(COMPILERS[7]);
    app.write(`App.${name}`, other);
    outputOf(app.node(["node_modules/vite/bin/vite.js", "build", "--ssr", "main.ts"]));
    const html = outputOf(
      app.node(["--input-type=module", "-e", 'console.log((await import("./dist/main.js")).html)']),
    );
    expect([printedIn(html), html.includes("__typeprint")]).toEqual([[TYPED], false]);
  });

  test("components with no import keep their names apart", () => {
    const app = setUp(COMPILERS[7]);
    for (const member of ["One", "Two"]) {
      const script = `interface Own { /** @secret */ in${member}: 1 } console.log({ inOne: 1, inTwo: 1 } as Own);`;
      app.write(
        `${member}.${name}`,
        `<script ${name === "vue" ? "" : "module "}lang="ts">${script}${name === "vue" ? " export default {};" : ""}</script>`,
      );
    }
    app.write("main.ts", `import "typeprint/console"; import "./One.${name}"; import "./Two.${name}";`);
    outputOf(app.node(["node_modules/vite/bin/vite.js", "build", "--ssr", "main.ts"]));
    expect(outputOf(app.node("dist/main.js"))).toBe(
      "Own { inOne: <redacted>, inTwo: 1 }\nOwn { inOne: 1, inTwo: <redacted> }\n",
    );
  });

  test("the dev server keeps positions, and follows an edit", () => {
    const [before, after] = JSON.parse(outputOf(setUp(COMPILERS[7]).node("serve.js")).trim().split("\n").at(-1));
    expect([printedIn(before), printedIn(after)]).toEqual([
      [TYPED, TYPED],
      [EDITED, EDITED],
    ]);
    expect(before).toContain(position);
  });
});
