import { expect, test } from "vitest";
import { COMPILERS, model, outputOf, recipe, stack, TYPED, TYPEPRINT, tsconfig } from "./support.js";

const SERVERS = {
  express: {
    packages: ["express", "@types/express"],
    code: `import express from "express";
      const app = express().use(logRequests).use(express.json());
      app.post("/orders", async (_, response) => response.status(201).send(await place()));
      app.post("/broken", () => Promise.reject(new Error("broken")));
      app.use(((_error, _request, response, _next) => void response.sendStatus(500)) as express.ErrorRequestHandler);
      const server = app.listen(0, "127.0.0.1");`,
  },
  hono: {
    packages: ["hono", "@hono/node-server"],
    code: `import { serve } from "@hono/node-server"; import { Hono } from "hono";
      const app = new Hono().use(logRequests);
      app.post("/orders", async (c) => c.text(await place(await c.req.json()), 201));
      app.post("/broken", () => Promise.reject(new Error("broken")));
      app.onError((_, c) => c.text("", 500));
      const server = serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" });`,
  },
};

const main = (code) => `
  import { once } from "node:events";
  import { log } from "typeprint";
  import { order } from "./model.js";
  import { logRequests } from "./requests.js";
  async function place(_body?: unknown) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    log.info("placed", order);
    return "done";
  }
  ${code}
  await once(server, "listening");
  const address = "http://127.0.0.1:" + (server.address() as { port: number }).port;
  const request = { method: "POST", body: "{}", headers: { "content-type": "application/json" } };
  await Promise.all(["/orders?key=k", "/orders", "/broken"].map(async (path) => (await fetch(address + path, request)).text()));
  server.close();`;

test.each(Object.entries(SERVERS))("the recipe for %s logs each request under its own id", (name, server) => {
  const app = stack(
    {
      "tsconfig.json": tsconfig({ types: ["node"], lib: ["es2022", "dom"] }),
      "model.ts": model(),
      "requests.ts": recipe(name),
      "main.ts": main(server.code),
    },
    [COMPILERS[7], "@types/node", ...server.packages],
  );
  outputOf(app.node([TYPEPRINT, "tsc"]));
  const { status, stderr } = app.node("main.js");
  const byRequest = {};
  for (const line of stderr.trimEnd().split("\n")) {
    const [, text, id] = /^\[.*?\] (.*) requestId="(.+)"$/.exec(line) ?? [line, line];
    byRequest[id] = [...(byRequest[id] ?? []), text.replace(/ms: \d+/, "ms: 0")];
  }
  const placed = [`[info]: placed ${TYPED}`, "[info](http): POST /orders { status: 201, ms: 0 }"];
  expect([status, ...Object.values(byRequest).sort()]).toEqual([
    0,
    ["[info](http): POST /broken { status: 500, ms: 0 }"],
    placed,
    placed,
  ]);
});
