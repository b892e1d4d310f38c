import { casesForEachCompiler, ORDER } from "./support.js";

const USER = 'User { name: "Ada", token: <redacted> }';

// The build step does not see this package's calls.
const files = {
  "node_modules/chatty/package.json": '{ "type": "module", "main": "index.js" }',
  "node_modules/chatty/index.d.ts": `export declare function chatty(print: Function): {
    info(...args: unknown[]): void; warn(value: unknown): void; error(value: unknown): void; fatal(value: unknown): never;
    debug(value: unknown): void };`,
  "node_modules/chatty/index.js": `export const chatty = (print) => ({
    info: (...args) => print("[app]", ...args),
    warn: () => print("attempt", 1),
    error: (value) => print({ ...value, pid: 1 }),
    fatal() { throw new Error("fatal"); },
    debug() {},
  });`,
  "node_modules/audit/package.json": '{ "type": "module", "main": "index.js", "dependencies": { "typeprint": "*" } }',
  "node_modules/audit/index.d.ts": `export declare function record(event: string, data: unknown): void;
    export declare const note: (data: object) => void;
    export declare function isText(value: unknown): value is string;`,
  "node_modules/audit/index.js": `import { log } from "typeprint";
    export const record = (event, data) => log.info(event, data), note = (data) => log.info({ data });
    export const isText = (value) => typeof value === "string";`,
  "wrappers.ts": `import { log } from "typeprint";
    export function report<T>(value: T): { done: boolean } { log.info("report", value); return { done: true } }
    export class Reporter { audit(action: string, details: Record<string, unknown>) { report({ action, ...details }); } }`,
};

const CHATTY = 'import { chatty } from "chatty"; const other = chatty(log.info);';

const cases = {
  "a wrapper with rest parameters, and a generic one": [
    `function info(text: string, ...rest: unknown[]) { log.info(text, ...rest); }
     function generic<Args extends unknown[]>(text: string, ...rest: Args) { log.info(text, ...rest); }
     info("a", order, order.status, user.token);
     generic("b", user, order.status, 1);`,
    `a ${ORDER} Status.Shipped <redacted>`,
    `b ${USER} Status.Shipped 1`,
  ],
  "a wrapper whose parameter only seems to have a plain type, or holds an open one": [
    `function generic<Order>(value: Order) { log.info(value); }
     interface Envelope { item: { body: unknown } }
     function open(envelope: Envelope) { log.info(envelope); }
     generic(Status.Shipped);
     open({ item: { body: user } });`,
    "Status.Shipped",
    'Envelope { item: { body: { name: "Ada", token: <redacted> } } }',
  ],
  "a wrapper that reorders its arguments, or puts them in an object": [
    `const swap = (first: unknown, second: unknown) => log.info(second, first);
     const boxed = (value: unknown, count: unknown) => { const fields = { count, inner: { value } }; log.info(fields); };
     swap(order.status, 1);
     swap(user, order);
     boxed(order.status, 1);
     boxed(user, Status.Open);`,
    "1 Status.Shipped",
    `${ORDER} ${USER}`,
    "{ count: 1, inner: { value: Status.Shipped } }",
    `{ count: Status.Open, inner: { value: ${USER} } }`,
  ],
  "a wrapper that calls its printer by another name": [
    `import { prettyFormat as text } from "typeprint"; import { report as tell } from "./wrappers.js";
     const { info: speak } = log;
     function renamed(value: unknown) { out(text(value)); }
     function created(value: unknown) { out(show(value)); }
     function taken(value: unknown) { speak(value); }
     function chosen(method: "info", value: unknown) { log[method](value); }
     function imported(value: unknown) { tell(value); }
     renamed(user); created(user); taken(user); chosen("info", user); imported(user);`,
    ...[USER, USER, USER, USER, `report ${USER}`],
  ],
  "a wrapper that passes its parameter on by a callback, an assignment or a list": [
    `function mapped(...all: unknown[]) { out(all.map((each) => prettyFormat(each))); }
     function passed(all: unknown[]) { out(all.map(show)); }
     function assigned(value: unknown) { const fields: Record<string, unknown> = {}; fields.a = value; log.info(fields); }
     function merged(value: unknown) { const fields = {}; Object.assign(fields, { a: value }); log.info(fields); }
     function pushed(value: unknown) { const parts: unknown[] = []; parts.push(value); log.info(...parts); }
     function lazy(value: unknown) { log.info(() => value); }
     mapped(user); passed([user]); assigned(user); merged(user); pushed(user); lazy(user);`,
    ...[USER, USER, `{ a: ${USER} }`, `{ a: ${USER} }`, USER, USER],
  ],
  "a wrapper with brackets and slashes in odd places": [
    `function pattern(text = ")", value?: unknown) { text.replace(/\\)/g, ""); log.info(value); }
     function template({ step }: { step: number }, value: unknown) { \`\${step}) https://\`; log.info(value); }
     function bounded<Done extends () => void>(value: unknown, done?: Done) { log.info(value); }
     pattern("", user); template({ step: 1 }, user); bounded(user);`,
    ...[USER, USER, USER],
  ],
  "a constructor as a wrapper, also an inherited one": [
    `class Job { constructor(input: unknown) { log.info(input); } }
     class Plain extends Job {}
     class Named extends Job { constructor(readonly name: string, input: unknown) { super(input); } }
     class Maker { constructor(input: unknown) { out(show(input)); return Date; } }
     new Job(order.status); new Plain(user); out(new Named("a", user).name);
     out(typeof new new (Maker as any)(1)(0).getTime());`,
    ...["Status.Shipped", USER, USER, "a", "1", "number"],
  ],
  "call and apply give each argument its own type": [
    `function pair(first: unknown, second: unknown) { log.info(first); log.info(second); }
     pair.call(null, Status.Shipped, 1); pair.apply(null, [user.token, Status.Shipped]);`,
    ...["Status.Shipped", "1", "<redacted>", "Status.Shipped"],
  ],
  "a function that bind has given its first arguments": [
    `function pair(prefix: string, first: unknown, second?: unknown) { log.info(prefix, first, second); }
     const bound = pair.bind(null, "a"), prefixed = log.info.bind(log, "b");
     bound(user, user.token); bound(1, Status.Shipped); prefixed(user);`,
    ...[`a ${USER} <redacted>`, "a 1 1", `b ${USER}`],
  ],
  "the arguments of super": [
    `class Base { constructor(value: unknown) { log.info(value); } }
     class Login extends Base { constructor(readonly who: User) { super(who); } }
     class Counted extends Base { constructor(status: unknown, count: unknown) { super(count); log.info(status); } }
     class Module { Instance = Date; constructor(value: unknown) { log.debug(value); } }
     out(new Login(user).who.name); new Counted(Status.Shipped, 1); out(new new Module(user).Instance(5).getTime());`,
    ...[USER, "Ada", "1", "Status.Shipped", "5"],
  ],
  "an argument that throws, or calls a wrapper itself": [
    `function pair(first: unknown, second: unknown) { log.info(first, second); return 1; }
     const fail = (): number => { throw new Error(); };
     try { pair(Status.Open, fail()); } catch {}
     pair(Status.Shipped, pair(1, Status.Open));`,
    ...["1 Status.Open", "Status.Shipped 1"],
  ],
  "wrappers that call one another": [
    `function first(value: unknown, isLast = false) { if (isLast) log.info(value); else second(value); }
     function second(value: unknown) { first(value, true); }
     first(1); second(user);`,
    ...["1", USER],
  ],
  "a wrapper with an empty type inside its parameter's": [
    "function say(message: { body: {} }) { log.info(message.body); } say({ body: user });",
    USER,
  ],
  "call and apply": [
    `function old(...all: unknown[]) { log.info.apply(log, all); }
     log.info.call(log, user); log.info.apply(log, [user]); old(user);`,
    ...[USER, USER, USER],
  ],
  "what follows a wrapper's call keeps its meaning": [
    `const box = { level: 0, extra: 1 as number | undefined, tag() { return this === box; } };
     function track(value: unknown) { log.debug(value); return box; }
     const request = { user } as { user: User } | undefined, maybe = { track } as { track: typeof track } | undefined;
     track(request?.user).level = 1;
     out(track(request?.user).tag\`\`);
     delete track(request?.user).extra;
     out(Object.keys(box));
     box.extra = 1;
     delete maybe?.track(user).extra;
     out([box.level, "extra" in box]);`,
    ...["true", "level,tag", "1,false"],
  ],
  "wrappers of wrappers, in another module": [
    `import { report, Reporter } from "./wrappers.js";
     out(report(order.status).done);
     new Reporter().audit("paid", { status: order.status, user, pin: user.token });`,
    "report Status.Shipped",
    "true",
    `report { action: "paid", status: Status.Shipped, user: ${USER}, pin: <redacted> }`,
  ],
  "a wrapper with the type of a log method": [
    `import type { LogMethod } from "typeprint";
     const same: LogMethod = (...args) => log.info(...args);
     const single: LogMethod = (value) => log.info(value);
     const prefixed: LogMethod = (...args) => log.info("[db]", 1, ...args);
     const copying: LogMethod = (...args) => log.info(...args.slice());
     same(order.status); single(order.status); prefixed(user, order.status); copying(user);`,
    "Status.Shipped",
    "Status.Shipped",
    `[db] 1 ${USER} Status.Shipped`,
    USER,
  ],
  "a logger held as an interface of the project": [
    `interface Journal { info(text: string, data?: object): void }
     class Service { constructor(private journal: Journal, private absent?: Journal) {}
       run() { this.journal.info("a", order); this.journal.info("b", { user }); this.absent?.info("c", order); } }
     new Service(log).run();`,
    `a ${ORDER}`,
    `b { user: ${USER} }`,
  ],
  "a wrapper whose type is declared apart from it": [
    `type Say = (text: string, data: unknown) => void;
     interface Trail { info: Say; mark(text: string, data?: object): void }
     const say: Say = (text, data) => log.info(text, data);
     const literal: Trail = { info: say, mark: (text, data) => log.info(text, data) };
     class Printed implements Trail { info() {} mark(text: string, data?: object) { log.info(text, data); } }
     const instance: Trail = new Printed();
     const injected = (logger: Trail) => logger.mark("d", user);
     say("a", user); literal.mark("b", user); instance.mark("c", user); injected(instance);`,
    ...["a", "b", "c", "d"].map((text) => `${text} ${USER}`),
  ],
  "a wrapper of a package that uses typeprint": [
    `import { note, record } from "audit"; record("a", user); note(order);`,
    `a ${USER}`,
    `{ data: ${ORDER} }`,
  ],
  "a package that adds a prefix, or copies the object": [
    `${CHATTY} other.info("now", order.status); other.info(user); other.error(user);`,
    "[app] now Status.Shipped",
    `[app] ${USER}`,
    '{ name: "Ada", token: <redacted>, pid: 1 }',
  ],
  "a number of the callee's own never gets the caller's type": [
    `${CHATTY}
     const counting = (value: unknown) => { const count = 1; log.info(count); log.info(1, value); };
     const changing = (value: unknown) => { value = 1; log.info(value); };
     other.warn(order.status);
     counting(order.status);
     changing(order.status);
     other.info(order.status, other.warn(0));`,
    ...["attempt 1", "1", "1 Status.Shipped", "1", "attempt 1", "[app] Status.Shipped undefined"],
  ],
  "what a foreign call announced ends with it": [
    `${CHATTY}
     const print = (log.info as Function).bind(undefined, 1);
     other.debug(order.status);
     print();
     try { other.fatal(order.status); } catch {}
     await null;
     print();`,
    "1",
    "1",
  ],
  "an argument before an await": [
    `${CHATTY} other.info(user, await Promise.resolve(order.status));`,
    `[app] ${USER} Status.Shipped`,
  ],
  "a printing function as a callback": [
    `await Promise.resolve(user).then(log.info);
     await Promise.resolve(order.status).then(log.warn);
     [order.status].forEach(log.info);
     function each(visit: (order: Order) => void) { visit(order); }
     each(log.info);`,
    USER,
    "Status.Shipped",
    "Status.Shipped 0 [Status.Shipped]",
    ORDER,
  ],
  "a wrapper is found however it is written": [
    `function generic<T extends { id: number }>(
       value: T, // a comment with } and '
     ): Promise<{ id: number }> | undefined { const text = "}"; log.info(text, value); return undefined; }
     const helpers = { async method({ data }: { data: unknown }) { for (const item of [data]) log.info(item); } };
     const renamed = helpers.method;
     class Base { protected note(value: unknown) { log.info(value) } }
     class Service extends Base { #say = (value: object) => super.note(value); run() { this.#say(user); } }
     generic({ ...user, id: 1 });
     await renamed({ data: user });
     new Service().run();`,
    '} { name: "Ada", token: <redacted>, id: 1 }',
    USER,
    USER,
  ],
  "a wrapper that prints an object after it has returned": [
    `async function audit(subject: unknown) { await null; log.info({ subject }); }
     const soon = (subject: object) => Promise.resolve().then(() => log.info(subject));
     const outer = (subject: unknown) => audit(subject);
     await audit({ ...user });
     await soon({ user });
     await outer({ ...order } as Order);
     await audit(order.status);`,
    '{ subject: { name: "Ada", token: <redacted> } }',
    `{ user: ${USER} }`,
    `{ subject: ${ORDER} }`,
    "{ subject: 1 }",
  ],
  "a listener keeps its identity": [
    `const listeners = new Set<(order: Order) => void>();
     const on = (listener: (order: Order) => void) => listeners.add(listener);
     on(log.info);
     out(listeners.has(log.info));`,
    "true",
  ],
  "the fields of withContext": [
    `import { withContext } from "typeprint";
     await withContext({ user, status: order.status }, async () => {
       await null;
       log.info("outer");
       withContext({ status: 1 }, () => log.info("inner"));
     });
     withContext(user, () => log.info("whole"));`,
    `outer user=${USER} status=Status.Shipped`,
    `inner user=${USER} status=1`,
    'whole name="Ada" token=<redacted>',
  ],
  "assertStaticTypes passes only where the build step has seen the call": [
    `import { assertStaticTypes } from "typeprint";
     assertStaticTypes();
     try { (assertStaticTypes as Function)(); } catch (error) { out(/did not go through the build step/.test(String(error))); }`,
    "true",
  ],
};

casesForEachCompiler(cases, files);
