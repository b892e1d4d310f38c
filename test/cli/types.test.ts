import { expect, test } from "vitest";
import { BIN, commandProject, failure, success } from "./command.js";

const FILES = {
  "tsconfig.json": "{}",
  "src/model.ts": `export enum Status { Open, Shipped }
    export interface State { status: Status; shape: { kind: "dot" } | Circle }
    interface Circle { kind: "circle"; radius: number }
    export type States = State[];`,
  "state.json": '{ "status": 1, "extra": true }',
};

const app = commandProject(FILES, ["typescript"]);

test("--type prints a document with that type's names", () => {
  expect(app.typeprint(["state.json", "--type", "src/model.ts#State"])).toEqual(
    success("State { status: Status.Shipped, extra: true }\n"),
  );
  expect(app.typeprint(["--value", "--type", "src/model.ts#States", "--alternatives"], '[{"status":0}]')).toEqual(
    success("[State { status: Status.Open /* Open | Shipped */ }]\n"),
  );
});

test("--type says what it cannot find", () => {
  const run = (place, where = app) => where.typeprint(["state.json", "--type", place]);
  expect(run("src/model.ts#Stat")).toEqual(
    failure("src/model.ts exports no type named Stat. Its types are State, States, Status."),
  );
  expect(run("src/none.ts#State")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^typeprint: .*none\.ts.*\n$/),
  });
  expect(run("src/model.ts")).toMatchObject({ status: 2, stderr: expect.stringContaining("as in src/model.ts#State") });
  expect(run("src/model.ts#State", commandProject(FILES))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^typeprint: .*typescript.*\n$/i),
  });
});

test("typeprint types gets its arguments and gives its exit code", () => {
  expect(app.typeprint(["types", "src/model.ts", "--check"])).toEqual(
    failure("src/model.typeprint.ts is missing. Run: typeprint types src/model.ts"),
  );
  expect(app.typeprint(["types", "src/model.ts"])).toEqual(success("wrote src/model.typeprint.ts\n"));
});

test("only --type loads the compiler", () => {
  app.write(
    "spy.cjs",
    'process.on("exit", () => console.error(Object.keys(require.cache).some((file) => /typescript/.test(file))));',
  );
  const loadsCompiler = (project, args) =>
    project.node(["-r", app.path("spy.cjs"), BIN, ...args], { input: "text\n" }).stderr;
  const classic = commandProject(FILES, ["typescript=typescript6"]);
  expect(loadsCompiler(classic, ["-", "state.json"])).toBe("false\n");
  expect(loadsCompiler(classic, ["state.json", "--type", "src/model.ts#State"])).toBe("true\n");
});
