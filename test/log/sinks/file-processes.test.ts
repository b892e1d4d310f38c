import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { project } from "../../support/project.js";
import { PRELUDE } from "../harness.js";

const script = (code) => project({ "main.js": PRELUDE + code });

test.each([
  ["at the end, without waiting for its timer", "", 0],
  ["on process.exit", "process.exit(3)", 3],
  ["on an uncaught exception", "throw new Error()", 1],
])("a buffered file is flushed %s, with what later exit listeners log", (_, ending, status) => {
  const app = script(`
    configure({ sinks: [fileSink("app.log", { ...bare, buffered: true })] });
    process.on("exit", () => log.info("bye"));
    log.info("keeps the process alive:", process.getActiveResourcesInfo().includes("Timeout"));
    log.info("keeps the process alive:", process.getActiveResourcesInfo().includes("Timeout"));
    ${ending}`);
  expect(app.node("main.js").status).toBe(status);
  expect(app.read("app.log")).toBe(`${"[info]: keeps the process alive: false\n".repeat(2)}[info]: bye\n`);
});

test.each(["process.exit()", "worker.terminate()"])("a worker's buffered file loses nothing to %s", (ending) => {
  const app = script(`
    import { isMainThread, parentPort, Worker } from "node:worker_threads";
    if (isMainThread) {
      const worker = new Worker(import.meta.filename).on("message", () => ${ending});
    } else {
      configure({ sinks: [fileSink("app.log", { ...bare, buffered: true })] });
      for (let count = 0; count < 100; count++) log.info("a");
      parentPort.postMessage("done");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }`);
  expect(app.node("main.js").status).toBe(0);
  expect(app.read("app.log")).toBe("[info]: a\n".repeat(100));
});

test("a file works beside stderr, and stays put when the working directory changes", () => {
  const app = script(`
    configure({ sinks: [stderrSink(bare), fileSink("app.log", bare)] });
    process.chdir("node_modules");
    log.info("a");`);
  expect([app.node("main.js").stderr, app.read("app.log")]).toEqual(["[info]: a\n", "[info]: a\n"]);
});

test.each([{}, { rotate: { size: 400_000, keep: 1000 } }])(
  "processes that share a file, two of them buffered, lose and mix nothing with %j",
  async (options) => {
    const app = script(`
      const [, , name] = process.argv;
      configure({ sinks: [fileSink("logs/app.log", { ...bare, ...${JSON.stringify(options)}, buffered: name < "c" })] });
      process.send("ready");
      process.once("message", () => {
        for (let index = 0; index < 400; index++) log.info(index, name.repeat(5000) + "\\n" + name);
        process.disconnect();
      });`);
    const names = [..."abcd"];
    const stdio = ["ignore", "inherit", "inherit", "ipc"];
    const children = names.map((name) => app.start(process.execPath, ["main.js", name], { stdio }));
    await Promise.all(children.map((child) => once(child, "message")));
    for (const child of children) child.send("go");
    await Promise.all(children.map((child) => once(child, "exit")));

    const files = readdirSync(app.path("logs"));
    const records = files.flatMap((file) => app.read(`logs/${file}`).split(/^(?=\[info)/m)).filter(Boolean);
    const found = records.map((record) => record.replace(/^\[info\]: (\d+) (\w)\2{4999}\n {2}\2\n$/, "$2$1"));
    const expected = names.flatMap((name) => Array.from({ length: 400 }, (_, index) => name + index));
    expect(found.toSorted()).toEqual(expected.toSorted());
    expect(files.length > 1).toBe("rotate" in options);
  },
);

describe.skipIf(!existsSync("/dev/full")).each([false, true])("a full disk with buffered: %s", (buffered) => {
  test("is reported once, the other sinks go on, and recovery gives the count", () => {
    const app = script(`
      fs.symlinkSync("/dev/full", "app.log");
      configure({ sinks: [fileSink("app.log", { ...bare, buffered: ${buffered} }), stdoutSink(bare)] });
      for (const text of "abc") {
        log.info(text);
        if (text !== "a") await flush();
      }
      fs.rmSync("app.log");
      for (const start = Date.now(); Date.now() === start; );
      log.info("d");`);
    expect(app.node("main.js")).toMatchObject({
      status: 0,
      stdout: "[info]: a\n[info]: b\n[info]: c\n[info]: d\n",
      stderr:
        'typeprint: a log sink failed: Error("ENOSPC: no space left on device, write")\n' +
        "typeprint: a log sink works again; it dropped 3 records\n",
    });
    expect(app.read("app.log")).toBe("[info]: d\n");
  });

  test("that cuts a record short does not spoil the next", () => {
    const app = script(`
      configure({ sinks: [fileSink("app.log", { format: ({ args }) => args[0], buffered: ${buffered} })] });
      for (const text of ["whole", "x".repeat(2000), "lost"]) log.info(text);
      await flush();
      fs.truncateSync("app.log", 9);
      log.info("next");`);
    const { stderr } = app.run("bash", ["-c", `ulimit -f 1; "${process.execPath}" main.js`]);
    expect(stderr).toMatch(/^typeprint: a log sink failed: .*EFBIG.*\n.*works again; it dropped 2 records\n$/);
    expect(app.read("app.log")).toBe("whole\nxxx\nnext\n");
  });
});
