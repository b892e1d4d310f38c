import { beforeAll, describe, expect, test } from "vitest";
import { nodeOf, projectFor, RELEASES } from "./runners.js";

// A test's title says how it must end. Records that must never be printed say "hush".
const RULES = `
test("passes: quiet records", () => { log.warn("hush"); libraryLogger("lib").trace("hush"); expect(logs().records).toHaveLength(2); });
test("passes: a fresh capture", () => expect(logs()).not.toHaveLogged());
test("passes: the serializer", () => expect([{ kind: "a" }]).toMatchInlineSnapshot(\`
[
  kind.a {},
]
\`));
test("passes: an asserted error", () => {
  logger("db").error("hush", { ms: 3, tags: new Set([1]) });
  expect(logs()).toHaveLogged({ level: "error", scope: /db/, message: expect.any(String), fields: { tags: new Set([1]) }, count: 1 });
  expect(logs()).not.toHaveLogged({ fields: { tags: new Set([2]) } });
});
test("passes: allowed errors", () => { log.error("hush 1"); allowLogs(/1/, { fields: { n: expect.any(Number) } }, "never"); log.alert("hush", { n: 2 }); });
test("passes: an error inside a capture", () => { captureLogs(() => log.error("hush")); });
test("passes: a dropped error that was allowed", () => { allowLogs(); for (let n = 0; n < 10001; n++) log.error("hush"); });
describe("a group", () => {
  beforeEach(() => allowLogs({ level: "error" }));
  test("passes: allowed by a hook", () => log.error("hush"));
});
test("fails: an unexpected error", () => { log.debug("before it"); log.error("surprise", new Error("with frames")); });
test("fails: a level above", () => log.emergency("worse"));
test("fails: another error than the asserted one", () => { log.error("one"); log.error("two"); expect(logs()).toHaveLogged("one"); });
test("fails: another error than the allowed one", () => { allowLogs({ scope: "db" }); log.error("three"); });
test("fails: an error that only .not has seen", () => { log.error("four"); expect(logs()).not.toHaveLogged({ count: 2 }); });
test("fails: a dropped error", () => { log.error("first"); allowLogs("rest"); for (let n = 0; n < 10000; n++) log.error("rest"); });
test("fails: a matcher", () => { log.info("instead"); expect(logs()).toHaveLogged("wanted"); });
test("fails: a thrown string", () => { captureLogs(() => log.trace("from a capture")); throw "text"; });
test("fails: a timeout", () => { log.info("before the hang"); return new Promise(() => {}); }, 50);
for (const n of [1, 2]) test("fails: the same assertion " + n, () => { log.debug("case " + n); expect(1).toBe(2); });
describe("hooks", () => {
  afterEach(() => log.error("in afterEach"));
  test("fails: an error in a hook", () => {});
});
`;

const CONTEXTS = `
const queue = new EventEmitter();
beforeAll(() => { (async () => { for (;;) { log.info("hush " + (await once(queue, "job"))); } })(); });
test("passes: a worker that started earlier", async () => { queue.emit("job", 1); await turn(); expect(logs()).toHaveLogged("hush 1"); });
test("passes: it configures", () => { configure({ pretty: { redact: "a" } }); log.info({ a: "hush" }); expect(logs().text()).toContain("<redacted>"); });
test("passes: the configuration is back", () => { log.info({ a: "hush" }); expect(logs().text()).not.toContain("<redacted>"); });
test("passes: fake timers", () => { mocks.useFakeTimers(); setTimeout(() => log.info("hush"), 9); mocks.runAllTimers(); mocks.useRealTimers(); expect(logs()).toHaveLogged(); });
describe("by hand", () => {
  let captured;
  beforeEach(() => { captured = captureLogs(); });
  afterEach(() => captured.stop());
  test("passes: a capture from a hook", () => { log.info("hush"); expect(captured).toHaveLogged("hush"); });
});
describe("concurrent", () => {
  let arrived = 0;
  const all = once(queue, "all");
  const talk = async (word) => {
    log.info(word);
    if (++arrived === 4) queue.emit("all");
    await all;
    log.info(word);
    await turn();
    return logs().records.map(({ message }) => message);
  };
  for (const word of ["hush a", "hush b"]) {
    test.concurrent("passes: " + word.at(-1) + " beside others", async () => expect(await talk(word)).toEqual([word, word]));
  }
  test.concurrent("passes: a capture beside others", async () => {
    const captured = captureLogs();
    expect(await talk("hush c")).toEqual(["hush c", "hush c"]);
    captured.stop();
  });
  test.concurrent("fails: beside others", async () => { await talk("mine alone"); log.error("loud"); });
});
`;

const RETRIES = {
  vitest: `
let tries = 0;
test("passes: on the second try", { retry: 1 }, () => { if (tries++ === 0) log.error("hush"); });
test.fails("passes: as it was meant to fail", () => { log.info("hush"); throw new Error("meant"); });
test("skipped: late", ({ skip }) => { log.error("hush"); skip(); });`,
  jest: `
let tries = 0;
mocks.retryTimes(1);
test("passes: on the second try", () => { if (tries++ === 0) log.error("hush"); });
test.failing("passes: as it was meant to fail", () => { log.info("hush"); throw new Error("meant"); });
test("passes: after resetModules", () => { mocks.resetModules(); require("typeprint").log.info("hush"); expect(logs()).toHaveLogged(); });`,
};

const endings = ({ tests }) => Object.entries(tests).map(([title, { status }]) => `${status} - ${title}`);
const promised = ({ tests }) => Object.keys(tests).map((title) => `${title.replace(/e[sd]:.*|s:.*/, "ed")} - ${title}`);

describe.each(RELEASES)("the set-up file in $title", (runner) => {
  let app: ReturnType<typeof projectFor>;
  let run: ReturnType<typeof app.runTests>;
  beforeAll(() => {
    app = projectFor(
      runner,
      { [runner.setUpKey]: [`typeprint/${runner.name}`] },
      { "rules.test.js": RULES, "contexts.test.js": CONTEXTS, "retries.test.js": RETRIES[runner.name] },
    );
    run = app.runTests();
  });

  test("each test ends as its title says", () => {
    expect(endings(run)).toEqual(promised(run));
    expect([run.status, endings(run).length]).toEqual([1, 32]);
  });

  test("a passing test prints no logs", () => {
    // Both runners quote the source around a failure.
    expect(run.output.split("\n").filter((line) => /hush/.test(line) && !/^[ >]*\d+ ?\|/.test(line))).toEqual([]);
  });

  test.each([
    [
      "an unexpected error",
      /1 unexpected record at error or above:[\s|]+\[error\]: surprise Error\("with frames"\) {[\s|]+at .*rules.test.js.*[\s|]+<\d+ frames of the runner>/,
    ],
    [
      "an unexpected error",
      /allowLogs\(\.\.\.\)\.\s+Logs of this test:[\s|]+\[debug\]: before it[\s|]+\[error\]: surprise/,
    ],
    ["another error than the asserted one", /or above:[\s|]+\[error\]: two\s+Expect/],
    ["a dropped error", /<1 record dropped unexpected>/],
    ["a matcher", /Expected a record matching { message: "wanted" }, but found 0. Logged:[\s|]+\[info\]: instead/],
    ["a thrown string", /Logs of this test:[\s|]+\[trace\]: from a capture/],
    ["a timeout", /Logs of this test:[\s|]+\[info\]: before the hang/],
    ["the same assertion 1", /Logs of this test:[\s|]+\[debug\]: case 1\b/],
    ["the same assertion 2", /Logs of this test:[\s|]+\[debug\]: case 2\b/],
    ["beside others", /Logs of this test:([\s|]+\[info\]: mine alone){2}[\s|]+\[error\]: loud/],
  ])("a failing one prints its own: %s", (title, text) => {
    expect(run.output).toMatch(text);
    expect(run.tests[`fails: ${title}`].failure).toMatch(text);
  });

  test("tests are kept apart on Node 24, whose contexts work differently", () => {
    // Without isolation, the set-up file must still reach each test file.
    const other = app.runTests(["contexts", "retries", ...(runner.name === "vitest" ? ["--no-isolate"] : [])], {
      node: nodeOf(24),
    });
    expect(endings(other)).toEqual(promised(other));
    expect(endings(other)).toHaveLength(12);
  });

  test("TYPEPRINT_FAIL_LEVEL moves the rule or turns it off", () => {
    const levels = { off: "error", warn: "warn", eror: "info" };
    const files = Object.entries(levels).map(([setting, method]) => [
      `${setting}.test.js`,
      `process.env.TYPEPRINT_FAIL_LEVEL = "${setting}"; test("${setting}", () => log.${method}("it"));`,
    ]);
    const options = { [runner.setUpKey]: [`typeprint/${runner.name}`] };
    const { tests } = projectFor(runner, options, Object.fromEntries(files)).runTests();
    expect(tests).toMatchObject({
      off: { status: "passed" },
      warn: { status: "failed", failure: expect.stringContaining("1 unexpected record at warning or above") },
      eror: { status: "failed", failure: expect.stringContaining("TYPEPRINT_FAIL_LEVEL must be off or a level") },
    });
  });
});
