import { beforeAll, describe, expect, test } from "vitest";
import { projectFor, RELEASES, RUNNERS } from "./runners.js";

// Secrets come from the environment, since the runners quote the source around a failure.
const SOURCE = `
const { A, B } = process.env;
class Order {
  static [shape] = t.struct("Order", { status: t.enum("Status", { Open: 0, Shipped: 1 }), token: t.secret });
  constructor(status, token = A) { Object.assign(this, { id: 7, status, token }); }
}
test("toEqual", () => expect(new Order(1)).toEqual({ id: expect.any(Number), status: 0, token: A }));
test("toStrictEqual", () => expect(new Order(1)).toStrictEqual(new Order(0)));
test("toMatchObject", () => expect(new Order(1)).toMatchObject({ status: 0, token: A }));
test("toBe", () => expect(new Order(1)).toBe(new Order(0)));
test("resolves", () => expect(Promise.resolve(new Order(1))).resolves.toEqual(new Order(0)));
test("rejects", () => expect(Promise.reject(new Order(1))).rejects.toEqual(new Order(0)));
test("not", () => expect(new Order(1)).not.toEqual(new Order(1)));
test("identity", () => expect(new Order(1)).toBe(new Order(1)));
test("a secret", () => expect([new Order(1)]).toEqual([new Order(1, B)]));
test("secret()", () => expect({ key: secret(A) }).toEqual({ key: secret(B) }));
test("one line", () => expect(new Date(0)).toEqual(new Date(1)));
test("matchers", () => expect({ id: "7" }).toEqual({ id: expect.any(Number) }));
test("a mock", () => { const save = mocks.fn(); save(new Order(1)); expect(save).toHaveBeenCalledWith(new Order(0)); });
test("the wrong kind", () => expect(new Order(1)).toHaveLength(1));
test("numbers", () => expect(1).toBe(2));
test("passes", () => {
  expect.assertions(3);
  expect({ key: secret(A) }).toStrictEqual({ key: secret(A) });
  expect(secret(A)).not.toEqual(secret(B));
  expect(new Order(1)).toEqual({ id: 7, status: 1, token: A, more: undefined });
});
`;

const VITEST_ONLY = `
test("soft", () => { expect.soft(new Order(1)).toEqual(new Order(0)); expect.soft([1]).toEqual([2]); expect.soft(1).toBe(1); });
test("soft resolves", async () => { await expect.soft(Promise.resolve(new Order(1))).resolves.toEqual(new Order(0)); });
test("soft and asynchronous", async () => {
  await expect.soft(1).toBeLate();
  expect.soft([3]).toEqual([4]);
});
test("poll", () => expect.poll(() => new Order(1), { timeout: 200 }).toEqual(new Order(0)));
`;

const STATUS_DIFF =
  /^\s*Order {\n(\s*id: 7,\n)?\s*- +status: Status.Open,\n\s*\+ +status: Status.Shipped,\n\s*token: <redacted>,/m;

describe.each(RELEASES)("failed assertions in $title", (runner) => {
  const isVitest = runner.name === "vitest";
  let run: ReturnType<ReturnType<typeof projectFor>["runTests"]>;
  beforeAll(() => {
    const files = {
      "a.test.js": SOURCE + (isVitest ? VITEST_ONLY : ""),
      "earlier.js": `${runner.importing("expect", runner.globals)}
        expect.extend({ toBeLate: async () => ({ pass: false, message: () => "too late" }) });`,
    };
    const app = projectFor(
      runner,
      {
        [runner.setUpKey]: ["./earlier.js", `typeprint/${runner.name}`],
        ...(isVitest && { sequence: { setupFiles: "list" } }),
      },
      files,
    );
    run = app.runTests([], { env: { A: "hush-1", B: "hush-2" } });
  });

  /** What the runner's own reporter prints for a test. Vitest puts the titles of equal failures together. */
  function printed(title) {
    const parts = run.output.split(/^\s*(?:FAIL +a.test.js >|●) /m);
    const start = parts.findIndex((part) => part.startsWith(`${title}\n`));
    return parts.find((part, index) => start >= 0 && index >= start && part.trim().includes("\n"));
  }

  test("the runner decides what passes", () => {
    const passed = Object.keys(run.tests).filter((title) => run.tests[title].status === "passed");
    expect([passed, Object.keys(run.tests).length]).toEqual([["passes"], isVitest ? 20 : 16]);
  });

  test("no secret is in the output or the JSON report", () => {
    expect((run.output + run.report).match(/.*hush.*/g)).toBeNull();
  });

  test.each(["toEqual", "toStrictEqual", "toBe", "resolves", "rejects", ...(isVitest ? ["soft", "poll"] : [])])(
    "the diff of %s is in our notation",
    (title) => expect(printed(title)).toMatch(STATUS_DIFF),
  );

  test.each([
    ["toMatchObject", /{\n\s*- +status: Status.Open,\n\s*\+ +status: Status.Shipped,\n\s*token: <redacted>,/],
    ["not", /not (deeply equal )?Order { id: 7, status: Status.Shipped, token: <redacted> }/],
    ["identity", /replace "toBe" with "toStrictEqual"/],
    ["a secret", /Both sides print alike: only a secret differs, at \$\[0\].token\./],
    ["secret()", /Both sides print alike: only a secret differs, at \$.key\./],
    [
      "one line",
      /(-|Expected:) Date\("1970-01-01T00:00:00.001Z"\)\n\s*(\+|Received:) Date\("1970-01-01T00:00:00.000Z"\)/,
    ],
    ["matchers", /- +id: Any<Number>,\n\s*\+ +id: "7",/],
    ["a mock", /\[\[Order { id: 7, status: Status.Shipped, token: <redacted> }\]\]/],
    ["numbers", /expected 1 to be 2|Expected: 2\n\s*Received: 1/],
  ])("%s", (title, text) => expect(printed(title)).toMatch(text));

  test("the place of a failure is the line in the test", () => {
    expect(/^\s*at .*/m.exec(run.tests.toEqual.failure)[0]).toMatch(/a.test.js:12:/);
  });

  test.runIf(isVitest)("a soft assertion lets the test go on", () => {
    expect(run.tests.soft.failure).toContain("expected [1] to deeply equal [2]");
    expect(run.tests["soft and asynchronous"].failure).toMatch(/too late[\s\S]*expected \[3\]/);
  });
});

test.each(RUNNERS)("with the build step, a failure in $name has the static types", (runner) => {
  const source = `import { expect, test } from "${runner.globals}";
    enum Status { Open, Shipped }
    interface Order {
      status: Status;
      /** @secret */
      token: string;
    }
    const order: Order = { status: Status.Shipped, token: process.env.A! };
    test("objects", () => expect(order).toEqual({ status: Status.Open, token: process.env.A }));
    test("members", () => expect(order.status).toBe(Status.Open));
    test("awaited", () => expect(Promise.resolve(order)).resolves.toMatchObject({ status: Status.Open }));
    test("only a secret", () => expect(order).toStrictEqual({ ...order, token: process.env.B }));
    test("the secret itself", () => expect(order.token).toBe(process.env.B));
    test("numbers", () => expect(1 + 0).toBe(0));`;
  const options = { [runner.setUpKey]: [`typeprint/${runner.name}`] };
  const app = projectFor(runner, options, { "a.test.ts": source }, { isTyped: true });
  const { output, report, tests } = app.runTests([], { env: { A: "hush-1", B: "hush-2" } });
  expect(output + report).not.toContain("hush");
  expect(output).toMatch(STATUS_DIFF);
  for (const title of ["objects", "members", "awaited"]) {
    expect(tests[title].failure).toContain("Status.Shipped");
    expect(tests[title].failure).toContain("Status.Open");
  }
  expect(tests["only a secret"].failure).toContain("only a secret differs, at $.token.");
  expect(tests["the secret itself"].failure).toContain("only a secret differs, at $.");
  expect(tests.numbers.failure).not.toContain("Status");
});
