// `npm start` runs this under `typeprint/register`: every name in its output comes from the compiler.
// `npm start -- state.json` also dumps that file, as the `typeprint` command does.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { configure, logger, stdoutSink, withContext } from "typeprint";

enum Status {
  Open,
  Shipped,
  Lost,
}

enum Access {
  Read = 1 << 0,
  Write = 1 << 1,
  Refund = 1 << 2,
}

type Payment =
  | { kind: "cash" }
  | {
      kind: "card";
      last4: string;
      /** @secret */
      token: string;
    };

interface Line {
  sku: string;
  cents: number;
}

interface Order {
  id: bigint;
  status: Status;
  access: Access;
  payment: Payment;
  lines: Line[];
  notes: Map<string, boolean>;
  label: Buffer;
  placed: Date;
}

const order: Order = {
  id: 1042n,
  status: Status.Open,
  access: Access.Read | Access.Write,
  payment: { kind: "card", last4: "4242", token: "tok_9f3" },
  lines: [
    { sku: "A-1", cents: 250 },
    { sku: "B-7", cents: 1999 },
  ],
  notes: new Map([["gift", true]]),
  label: Buffer.from("hi"),
  placed: new Date("2031-01-01T02:00:00Z"),
};

configure({ sinks: [stdoutSink()], pretty: { stack: false } });
const shop = logger("shop");

shop.info("placed", order);
withContext({ requestId: "r-7" }, () => {
  shop.child("db").warn("slow query", { ms: 912 });
  order.status = Status.Shipped;
  shop.notice`now ${order.status}`;
});
shop.error(new RangeError("over quota", { cause: { kind: "daily", left: 0 } }));

const files = process.argv.slice(2);
if (files.length > 0) {
  const command = fileURLToPath(new URL("dist/esm/cli/main.js", import.meta.resolve("typeprint/package.json")));
  const options = { cwd: process.env.INIT_CWD, stdio: "inherit" } as const;
  process.exitCode = spawnSync(process.execPath, [command, "--value", ...files], options).status ?? 1;
}
