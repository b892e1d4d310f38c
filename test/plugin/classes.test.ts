import { casesForEachCompiler, ORDER } from "./support.js";

const files = {
  "errors.ts": `import { Status, type Order } from "./model.js";
    export class OrderError extends Error { status = Status.Shipped; /** @secret */ token = "t0" }
    export class Parcel { constructor(readonly order: Order) {} }
    export class Express extends Parcel { next = Status.Open // no semicolon
    }`,
};

const IMPORT = 'import { Express, OrderError, Parcel } from "./errors.js";';

const cases = {
  "a caught error": [
    `${IMPORT} try { throw new OrderError("late"); } catch (error) { out(prettyFormat(error, { stack: false })); }`,
    'OrderError("late") { status: Status.Shipped, token: <redacted> }',
  ],
  "an instance as unknown, and in a container": [
    `${IMPORT} class Unchanged extends Parcel {}
     out(show(new Express(order) as unknown));
     out(show(new Map([[1, [new Unchanged(order)]]]) as unknown));`,
    `Express { order: ${ORDER}, next: Status.Open }`,
    `Map(1) { 1 => [Unchanged { order: ${ORDER} }] }`,
  ],
  "a class expression, and a generic class under its static type": [
    `const Box = class<T> { status = Status.Open; constructor(public item: T) {} };
     out(show(new Box(Status.Shipped) as unknown));
     out(show(new Box<Status>(Status.Shipped)));`,
    "Box { item: 1, status: Status.Open }",
    "Box { item: Status.Shipped, status: Status.Open }",
  ],
  "a plain object that stands for another class keeps its secrets": [
    `class Key { /** @secret */ text = "" } class Door { key: Key = { text: "open" } }
     out(show(new Door() as unknown));`,
    "Door { key: { text: <redacted> } }",
  ],
  "keys stay as they are, and a class with nothing to add gets nothing": [
    `${IMPORT} class Plain { count = 1; when = new Date() }
     out([Reflect.ownKeys(new Express(order)), Reflect.ownKeys(Express.prototype), Object.keys(Express)].join(";"));
     class Same extends Parcel {}
     out(Reflect.ownKeys(Plain));
     out(Reflect.ownKeys(Same));`,
    "order,next;constructor;",
    "length,name,prototype",
    "length,name,prototype",
  ],
  "a subclass that changes a field's type does not print with its parent's": [
    `class Counter { value: Status = Status.Open } class Loose extends Counter { value: any = 1 }
     out(show(new Loose() as unknown));`,
    "Loose { value: 1 }",
  ],
  "a version 1 snapshot gains only the secrets": [
    `${IMPORT} out(formatSnapshot(new OrderError("late") as unknown, { layout: "line" }));`,
    'OrderError("late") { status: 1, token: <redacted> }',
  ],
  "a class's inspect method still decides": [
    `class ApiKey { status = Status.Open; raw = "k"; [Symbol.for("nodejs.util.inspect.custom")]() { return "ApiKey(***)"; } }
     out(show([new ApiKey(), new ApiKey() as unknown]));`,
    "[ApiKey(***), ApiKey(***)]",
  ],
};

casesForEachCompiler(cases, files);
