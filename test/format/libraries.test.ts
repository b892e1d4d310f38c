import { once } from "node:events";
import { createServer, get } from "node:http";
import { enableMapSet, produce } from "immer";
import Immutable from "immutable";
import { JSDOM } from "jsdom";
import { makeAutoObservable, observable } from "mobx";
import { expect, test } from "vitest";
import { computed, reactive, readonly, ref } from "vue";
import { formatSnapshot, prettyFormat } from "../../src/index.js";

const line = (value, options) => prettyFormat(value, { layout: "line", ...options });
const state = () => ({ list: [1, { a: 2 }], map: new Map([["k", { b: 3 }]]), set: new Set([4]) });
const STATE = '{ list: [1, { a: 2 }], map: Map(1) { "k" => { b: 3 } }, set: Set(1) { 4 } }';

test("Vue's reactive objects print as their data", () => {
  expect(line(reactive(state()))).toBe(STATE);
  expect(line(readonly(reactive(state())))).toBe(STATE);
  expect(line(reactive(state()).map)).toBe('Map(1) { "k" => { b: 3 } }');
  expect(line([ref({ a: 1 }), computed(() => 2)])).toBe("[Ref({ a: 1 }), Ref <opaque>]");
});

test("MobX observables print as their data", () => {
  class Store {
    count = 1;
    todos = ["tea"];
    constructor() {
      makeAutoObservable(this);
    }
    get double() {
      return 2 * this.count;
    }
    add() {}
  }
  expect(line(new Store())).toBe('Store { count: 1, todos: ["tea"] }');
  expect(line(observable(state()))).toBe(
    '{ list: [1, { a: 2 }], map: ObservableMap(1) { "k" => { b: 3 } }, set: ObservableSet(1) { 4 } }',
  );
  expect(line(observable.box(5))).toBe("ObservableValue(5)");
});

test("Immer's drafts print as they are now, and stay unchanged by it", () => {
  enableMapSet();
  const base = state();
  const texts = [];
  expect(produce(base, (draft) => void texts.push(line(draft)))).toBe(base);
  let kept = null;
  produce(base, (draft) => {
    draft.list.push(5);
    draft.map.get("k").b = 6;
    draft.set.add(7);
    texts.push(line(draft));
    kept = draft;
  });
  expect([...texts, line(kept)]).toEqual([
    STATE,
    '{ list: [1, { a: 2 }, 5], map: Map(1) { "k" => { b: 6 } }, set: Set(2) { 4, 7 } }',
    "<revoked proxy>",
  ]);
});

test.each([
  [Immutable.List([1, 2]), "Immutable.List(2) [1, 2]"],
  [Immutable.Map({ pin: 1 }), 'Immutable.Map(1) { "pin" => <redacted> }'],
  [Immutable.OrderedSet(["a"]), 'Immutable.OrderedSet(1) { "a" }'],
  [Immutable.Record({ x: 0, y: 0 }, "Point")({ x: 1 }), "Point { x: 1, y: 0 }"],
  [Immutable.Range(0, Infinity), "Immutable.Seq <opaque>"],
])("an Immutable collection: %#", (value, text) => expect(line(value, { redact: "pin" })).toBe(text));

test("DOM nodes are short", () => {
  const { window } = new JSDOM('<div id="app" class="a b">hi<p></p></div>');
  const element = window.document.querySelector("div");
  expect(line([element, element.firstChild, window.document])).toBe(
    '[HTMLDivElement <div id="app" class="a b"> <2 more>, Text("hi"), Document <1 more>]',
  );
  expect(line(window)).toBe("Window <opaque>");
});

test("an attribute has its name, and a style what is set", () => {
  const { attributes, style } = JSDOM.fragment('<p pin="7" style="width: 1px">').firstChild;
  expect(line([attributes[0], style])).toBe('[Attr { pin: "7" }, CSSStyleDeclaration("width: 1px;")]');
  expect(line(attributes[0], { redact: "pin" })).toBe("Attr { pin: <redacted> }");
});

test("a snapshot of a DOM element is complete", () => {
  const element = JSDOM.fragment('<p id="a">hi<br></p>').firstChild;
  expect(formatSnapshot(element)).toBe(
    'HTMLParagraphElement <p id="a"> {\n  childNodes: [\n    Text("hi"),\n    HTMLBRElement <br>,\n  ],\n}',
  );
});

test("Node's HTTP objects show what a person looks for", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const headers = { host: "shop.test", authorization: "Bearer 1", connection: "close" };
  const client = get({ host: "127.0.0.1", port: server.address().port, path: "/cart?token=1", headers });
  const [request, response] = await once(server, "request");
  const texts = [request, response].map((each) => line(each, { redact: ["authorization", "token"] }));
  response.end();
  (await once(client, "response"))[0].resume();
  server.close();
  expect(texts).toEqual([
    'IncomingMessage { method: "GET", url: "/cart?token=<redacted>", httpVersion: "1.1", ' +
      'headers: { host: "shop.test", authorization: <redacted>, connection: "close" }, <more> }',
    "ServerResponse { statusCode: 200, headersSent: false, writableEnded: false, <more> }",
  ]);
});
