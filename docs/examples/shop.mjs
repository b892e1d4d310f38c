// `npm start` runs this. `npm start -- state.json` also dumps that file, as the `typeprint` command does.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { configure, format, logger, shape, stdoutSink, t, typed, withContext } from "typeprint";

const Status = { Open: 0, Shipped: 1, Lost: 2 };
const Access = { Read: 1, Write: 2 };
const StatusType = t.enum("Status", Status);

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  [format](f) {
    return f.tuple("Euro", this.#cents / 100);
  }
}

class Line {
  constructor(sku, cents) {
    this.sku = sku;
    this.price = new Money(cents);
  }
}

class Order {
  static [shape] = t.struct("Order", {
    status: StatusType,
    access: t.flags("Access", Access),
    payment: t.union("Payment", "kind", { card: { token: t.secret }, cash: {} }),
  });
  id = 1042n;
  status = Status.Open;
  access = Access.Read | Access.Write;
  payment = { kind: "card", last4: "4242", token: "tok_9f3" };
  lines = [new Line("A-1", 250), new Line("B-7", 1999)];
  notes = new Map([["gift", true]]);
  label = Buffer.from("hi");
  placed = new Date("2031-01-01T02:00:00Z");
}

configure({ sinks: [stdoutSink()], pretty: { stack: false } });
const shop = logger("shop");
const order = new Order();

shop.info("placed", order);
withContext({ requestId: "r-7" }, () => {
  shop.child("db").warn("slow query", { ms: 912 });
  shop.notice`now ${typed(Status.Shipped, StatusType)}`;
});
shop.error(new RangeError("over quota", { cause: { kind: "daily", left: 0 } }));

const files = process.argv.slice(2);
if (files.length > 0) {
  const command = fileURLToPath(new URL("dist/esm/cli/main.js", import.meta.resolve("typeprint/package.json")));
  const options = { cwd: process.env.INIT_CWD, stdio: "inherit" };
  process.exitCode = spawnSync(process.execPath, [command, "--value", ...files], options).status ?? 1;
}
