import { casesForEachCompiler, ORDER } from "./support.js";

const files = {
  "barrel.ts": 'export { prettyFormat as text, log as journal } from "typeprint"; export * as all from "typeprint";',
  "bom.ts": `\uFEFF// é 🚀\r\nimport { prettyFormat } from "typeprint";\r\nimport { order } from "./model.js";\r\nexport const text = ["🚀", prettyFormat(order)][1];`,
  "first.ts": `import { prettyFormat } from "typeprint"; import { early } from "./second.js";
    export function describe(value: import("./model.js").Status) { return prettyFormat(value); }
    export { early };`,
  "second.ts": 'import { describe } from "./first.js"; export const early = describe(1);',
};

const SLOT = 'const slot = (globalThis as any)[Symbol.for("typeprint.call")];';

const cases = {
  "each formatter": [
    `out(prettyFormat(order, { indent: 1 }));
     out(formatSnapshot(order));
     out(createFormatter()(order));`,
    ORDER,
    "Order {\n  payment: Payment.cash {},\n  status: Status.Shipped,\n}",
    ORDER,
  ],
  "a type that the caller gives wins": [
    `import { t } from "typeprint"; out(prettyFormat(order.status, { type: t.enum("Own", { A: 1 }) }));`,
    "Own.A",
  ],
  "a logger's arguments, templates, lazy results and fields": [
    `log.info("now", order.status, "was", Status.Open);
     log.warn\`from \${Status.Open} to \${(0, order.status)}\`;
     log.error(() => order);
     log.error(() => { const { payment } = order; return { payment }; });
     log.child("a").with({ status: order.status, user }).info("bound");
     try { log.assert(false, order.status); } catch (error) { out(error); }`,
    "now Status.Shipped was Status.Open",
    "from Status.Open to Status.Shipped",
    ORDER,
    "{ payment: Payment.cash {} }",
    'bound status=Status.Shipped user=User { name: "Ada", token: <redacted> }',
    "Assertion failed: Status.Shipped",
    "Error: Assertion failed: Status.Shipped",
  ],
  "spread arguments": [
    `const none: Status[] = []; const some = [Status.Open, Status.Shipped]; const pair = [1, Status.Shipped] as const;
     log.info(order.status, ...none);
     log.info("all", ...some,);
     log.info(...pair);
     log.info(order.status, ...some, 1);`,
    "Status.Shipped",
    "all Status.Open Status.Shipped",
    "1 Status.Shipped",
    "Status.Shipped 0 1 1",
  ],
  "a hook's builder": [
    `class Cart {
       #status = Status.Open;
       [format](f: FormatBuilder) {
         const pairs: [Status, Payment][] = [[Status.Open, { kind: "cash" }]];
         return f.struct("Cart", {
           status: this.#status,
           a: f.tuple("T", 1, this.#status),
           b: f.list("L", new Set([this.#status]).values()),
           c: f.map(pairs),
           d: f.map("M", new Map(pairs)),
           e: f.variant("U", "v", { status: this.#status }),
         });
       }
     }
     out(show(new Cart()));`,
    "Cart { status: Status.Open, a: T(1, Status.Open), b: L(1) [Status.Open], c: Map(1) { Status.Open => Payment.cash {} }, d: M(1) { Status.Open => Payment.cash {} }, e: U.v { status: Status.Open } }",
  ],
  "calls are found by symbol": [
    `import { prettyFormat as pf, logger, type Logger } from "typeprint";
     import { all, journal, text } from "./barrel.js";
     const { status } = order;
     out([pf(status), text(status), all.prettyFormat(status), { any: pf }.any(status)]);
     journal.info(status);
     class Service { private log = logger(); run() { this.log.info(status); } }
     new Service().run();
     const { info: say } = log; say(status);
     const maybe = log as Logger | undefined; maybe?.["warn"](status);
     (await import("typeprint")).log.info(status);`,
    Array(4).fill("Status.Shipped").join(),
    ...Array(5).fill("Status.Shipped"),
  ],
  "someone else's function of the same name is left alone": [
    `${SLOT}
     { const log = { info: (_: unknown) => out(slot.call) }; log.info(order); }
     { const prettyFormat = (_: unknown) => out(slot.call); prettyFormat(order); }`,
    "undefined",
    "undefined",
  ],
  "evaluation order, short circuits and results stay": [
    `import type { Logger } from "typeprint";
     const step = <T>(name: string, value: T) => (out(name), value);
     step("receiver", log).info(step("a", Status.Open), await step("b", Promise.resolve(order.status)));
     const absent = undefined as Logger | undefined;
     out(absent?.with({ order: step("never", order) }).info(order));
     out(absent?.with({ order })!.enabled("info"));
     log.info(prettyFormat(user.name), order.status, show(Status.Open), Status.Open);
     const tight = () => {return(show)(Status.Open)}
     out(tight())`,
    ...["receiver", "a", "b", "Status.Open Status.Shipped", "undefined", "undefined"],
    '"Ada" Status.Shipped Status.Open Status.Open',
    "Status.Open",
  ],
  "message text stays text": [
    `enum Event { Paid = "paid" } log.info(Event.Paid, \`\${order.status}\`, { event: Event.Paid });`,
    "paid 1 { event: Event.Paid }",
  ],
  "a custom sink sees the arguments as written": [
    `import { configure } from "typeprint";
     configure({ clock: () => 0, sinks: [(record) => { out(record.args[1] === order); out(JSON.stringify(record)); }] });
     log.info(order.status, order);`,
    "true",
    '{"time":0,"level":"info","scope":"","args":[1,{"status":1,"payment":{"kind":"cash"}}],"fields":{}}',
  ],
  "types that nobody took reach no other call, and keep no value alive": [
    `import type { LogMethod } from "typeprint";
     ${SLOT}
     log.debug(order.status);
     out(slot.last);
     log.info(1 as any);
     const broken: LogMethod = () => { throw new Error(); };
     try { broken(order); } catch {}
     await null;
     out([slot.call, slot.last].map(String));`,
    "undefined",
    "1",
    "undefined,undefined",
  ],
  "descriptors are built on first use, and shared within a module": [
    `import type { LogMethod } from "typeprint";
     ${SLOT}
     let built = 0;
     const Real = Map;
     globalThis.Map = class extends Real<any, any> { constructor(...args: any[]) { super(...args); built++; } } as any;
     log.debug(order);
     globalThis.Map = Real;
     const seen: unknown[] = [];
     const peek: LogMethod = () => seen.push(slot.call.types()[0]);
     peek(order);
     peek(order);
     out([built, typeof seen[0], seen[0] === seen[1]]);`,
    "0,object,true",
  ],
  "a byte order mark, CRLF and astral characters": [`import { text } from "./bom.js"; out(text);`, ORDER],
  "a call before its module's body has run": [`import { early } from "./first.js"; out(early);`, "Status.Shipped"],
  "a file with type errors": [
    `const wrong: string = 1; out(show(order)); out(show((order as Missing).status));`,
    ORDER,
    "1",
  ],
};

casesForEachCompiler(cases, files);
