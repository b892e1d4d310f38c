import { expect, test } from "vitest";
import { commandProject, success } from "../command.js";
import { jsonLines } from "../in-process.js";

const LINE = jsonLines({ level: 30, time: 0, msg: "hi", pin: 1, url: "/a" });
const RC = '{\n  // no secrets\n  "ignore": "time,pin", /* "//" */ "messageFormat": "http://{url} {msg}"\n}';

test(".pino-prettyrc is read, with its comments, and a flag wins over it", () => {
  const app = commandProject({ ".pino-prettyrc": RC, "other.json": '{ "hideObject": true, "ignore": "time" }' });
  expect(app.typeprint([], LINE)).toEqual(success('[info]: http:///a hi url="/a"\n'));
  expect(app.typeprint(["-i", "time,url"], LINE)).toEqual(success("[info]: http:///a hi pin=1\n"));
  expect(app.typeprint(["--config", "other.json"], LINE)).toEqual(success("[info]: hi\n"));
  expect(app.typeprint(["--no-config", "-I", "pin"], LINE)).toEqual(success("hi pin=1\n"));
});

test("a configuration that is a module may hold functions", () => {
  const app = commandProject({
    "pino-pretty.config.cjs": 'module.exports = { include: "pin", customPrettifiers: { pin: () => "***" } };',
  });
  expect(app.typeprint([], LINE)).toEqual(success("hi pin=***\n"));
});

test.each([
  ['{ "ignor": "pin" }', 2, '.pino-prettyrc: unknown option "ignor"; the options are ignore, include'],
  ['{ "ignore": 1 }', 2, '.pino-prettyrc: option "ignore" must be a list of keys'],
  ["3", 2, ".pino-prettyrc must hold an object"],
  ["/* a */ { ignore: 1 }", 1, ".pino-prettyrc:1:11: expected a key in double quotes"],
])("the configuration %s stops log lines, but no document", (content, status, message) => {
  const app = commandProject({ ".pino-prettyrc": content });
  expect(app.typeprint([], LINE)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(app.typeprint(["--value"], "1")).toEqual(success("1\n"));
});

test("--destination names a file, which gets no colour unless asked", () => {
  const app = commandProject();
  const args = ["--destination", "logs/a.log", "-I", "level", "--crlf"];
  for (const more of [[], ["--no-append"], []]) {
    expect(app.typeprint([...args, ...more], LINE, { FORCE_COLOR: "1" })).toEqual(success(""));
  }
  expect(app.read("logs/a.log")).toBe("[info]: hi\r\n".repeat(2));
});
