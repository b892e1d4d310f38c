// The values of the survey. Each function makes one of two different values, for 0 and for 1.
import assert from "node:assert";
import { createSecretKey, generateKeyPairSync } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { readFile } from "node:fs/promises";
import { BlockList, SocketAddress } from "node:net";
import { MIMEType } from "node:util";
import { TZDate } from "@date-fns/tz";
import { CalendarDate } from "@internationalized/date";
import { Temporal as JsTemporal } from "@js-temporal/polyfill";
import Ajv from "ajv";
import axios, { AxiosHeaders } from "axios";
import Big from "big.js";
import BigNumber from "bignumber.js";
import BN from "bn.js";
import * as bson from "bson";
import dayjs from "dayjs";
import duration from "dayjs/plugin/duration.js";
import timezone from "dayjs/plugin/timezone.js";
import utc from "dayjs/plugin/utc.js";
import Decimal from "decimal.js";
import express from "express";
import Fraction from "fraction.js";
import got from "got";
import { GraphQLError } from "graphql";
import { Window } from "happy-dom";
import createError from "http-errors";
import Immutable from "immutable";
import Joi from "joi";
import { JSDOM } from "jsdom";
import ky from "ky";
import Long from "long";
import { LRUCache } from "lru-cache";
import { DateTime, Duration, Interval } from "luxon";
import { observable } from "mobx";
import moment from "moment";
import mongoose from "mongoose";
import { ok } from "neverthrow";
import { h } from "preact";
import { createElement } from "react";
import React18 from "react18";
import { BehaviorSubject } from "rxjs";
import semver from "semver";
import { DataTypes, Sequelize } from "sequelize";
import * as superstruct from "superstruct";
import { Temporal } from "temporal-polyfill";
import { URLPattern } from "urlpattern-polyfill/urlpattern";
import * as valibot from "valibot";
import VError from "verror";
import { ref, h as vueNode } from "vue";
import { WebSocket, WebSocketServer } from "ws";
import { createActor, createMachine } from "xstate";
import * as yup from "yup";
import { z } from "zod";
import { z as z3 } from "zod3";
import { listen, thrown } from "./http.mjs";

for (const plugin of [duration, utc, timezone]) dayjs.extend(plugin);

const { origin } = await listen();
const { window } = new JSDOM();
const happy = new Window();
const time = (n) => `2031-01-0${n + 1}T02:00:00.000Z`;

function Price() {}

class Id {
  #text;
  constructor(text) {
    this.#text = text;
  }
  toJSON() {
    return this.#text;
  }
}

class Box {
  #n;
  constructor(n) {
    this.#n = n;
  }
  get n() {
    return this.#n;
  }
}

class User {
  hash = "$2b$10$abc";
  constructor(name) {
    this.name = name;
  }
  toJSON() {
    return { name: this.name };
  }
}

const Customer = mongoose.model(
  "Customer",
  new mongoose.Schema(
    { name: { type: String, required: true }, hash: String, tags: [String], lines: [{ _id: false, sku: String }] },
    { toJSON: { transform: (_, { hash: __, ...rest }) => rest } },
  ),
);
const customer = (name) =>
  new Customer({ _id: "65a1b2c3d4e5f60718293a4b", name, hash: "$2b$", tags: ["new"], lines: [{ sku: `A-${name}` }] });

// Building a row needs no database, so the driver is never called.
const Product = new Sequelize({ dialect: "sqlite", dialectModule: {} }).define("Product", {
  title: { type: DataTypes.STRING, validate: { len: [3, 9] } },
});

const toggle = createMachine({
  id: "toggle",
  initial: "off",
  context: { count: 0 },
  states: { off: { on: { flip: "on" } }, on: { on: { flip: "off" } } },
});

function actor(flips) {
  const running = createActor(toggle).start();
  if (flips) running.send({ type: "flip" });
  return running;
}

async function expressRequest(n) {
  const app = express();
  const request = new Promise((resolve) => app.use((incoming, response) => resolve(incoming) ?? response.end()));
  await fetch(`${(await listen(app)).origin}/cart/${n}`);
  return request;
}

async function socketEvent(type, n) {
  const { server, origin } = await listen();
  new WebSocketServer({ server }).on("connection", (peer) => peer.send(`hi ${n}`) ?? peer.close(4000 + n, "bye"));
  const socket = new WebSocket(origin.replace("http", "ws"));
  const event = new Promise((resolve) => socket.addEventListener(type, resolve));
  await once(socket, "close");
  return event;
}

function element({ document }, n) {
  const link = document.createElement("a");
  link.setAttribute("href", `/page/${n}`);
  link.style.width = `${n + 1}px`;
  return link;
}

function aborted(reason) {
  const controller = new AbortController();
  controller.abort(reason);
  return controller;
}

const temporalFamily = (label, family) => ({
  [`${label} PlainDate`]: (n) => family.PlainDate.from(time(n).slice(0, 10)),
  [`${label} Instant`]: (n) => family.Instant.from(time(n)),
  [`${label} ZonedDateTime`]: (n) => family.Instant.from(time(n)).toZonedDateTimeISO("Europe/Paris"),
  [`${label} Duration`]: (n) => family.Duration.from({ hours: n + 1 }),
});

export const values = {
  ...temporalFamily("temporal-polyfill", Temporal),
  ...temporalFamily("@js-temporal", JsTemporal),
  Date: (n) => new Date(time(n)),
  dayjs: (n) => dayjs(time(n)),
  "dayjs in a zone": (n) => dayjs(time(0)).tz(["Asia/Tokyo", "Europe/Paris"][n]),
  "dayjs in UTC": (n) => dayjs.utc(time(n)),
  "dayjs duration": (n) => dayjs.duration(n + 1, "hours"),
  moment: (n) => moment(time(n)),
  "moment with an offset": (n) => moment(time(0)).utcOffset(60 + n * 60),
  "moment duration": (n) => moment.duration(n + 1, "hours"),
  "Luxon DateTime": (n) => DateTime.fromISO(time(n)),
  "Luxon DateTime in a zone": (n) => DateTime.fromISO(time(0), { zone: ["Asia/Tokyo", "Europe/Paris"][n] }),
  "Luxon Duration": (n) => Duration.fromObject({ hours: n + 1 }),
  "Luxon Interval": (n) => Interval.fromISO(`${time(n)}/${time(5)}`),
  "date-fns TZDate": (n) => new TZDate(time(n), "Asia/Tokyo"),
  CalendarDate: (n) => new CalendarDate(2031, 1, n + 1),

  "Intl.NumberFormat": (n) => new Intl.NumberFormat("de-DE", { style: "currency", currency: ["EUR", "USD"][n] }),
  "Intl.DateTimeFormat": (n) => new Intl.DateTimeFormat("en-GB", { dateStyle: ["short", "long"][n] }),
  "Intl.Collator": (n) => new Intl.Collator(["sv", "de"][n]),
  "Intl.Locale": (n) => new Intl.Locale(["sv-SE", "de-CH"][n]),

  URL: (n) => new URL(`https://shop.test/?page=${n}`),
  URLSearchParams: (n) => new URLSearchParams({ page: n }),
  URLPattern: (n) => new URLPattern({ pathname: `/v${n}/books/:id` }),
  Headers: (n) => new Headers({ etag: `w${n}` }),
  Request: (n) => new Request("https://shop.test/cart", { credentials: ["omit", "include"][n] }),
  Response: (n) => new Response(null, { status: 204 + n }),
  Blob: (n) => new Blob(["hi".repeat(n + 1)]),
  File: (n) => new File(["hi"], `${n}.txt`),
  Event: (n) => new Event("submit", { cancelable: n > 0 }),
  CustomEvent: (n) => new CustomEvent("paid", { detail: { id: n } }),
  MessageEvent: (n) => new MessageEvent("message", { data: n }),
  AbortController: (n) => aborted(`reason ${n}`),
  AbortSignal: (n) => aborted(`reason ${n}`).signal,
  DOMException: (n) => new DOMException("late", ["TimeoutError", "AbortError"][n]),
  TextDecoder: (n) => new TextDecoder(["utf-8", "utf-16le"][n]),
  CryptoKey: (n) => crypto.subtle.generateKey({ name: "AES-GCM", length: 128 + n * 128 }, true, ["encrypt"]),
  "secret KeyObject": (n) => createSecretKey(Buffer.alloc(16 + n * 16, "k")),
  "private KeyObject": (n) => generateKeyPairSync("ec", { namedCurve: ["P-256", "P-384"][n] }).privateKey,
  Buffer: (n) => Buffer.from(`hi ${n}`),
  Promise: (n) => Promise.resolve(n),
  EventEmitter: (n) => new EventEmitter().on(`event${n}`, function listener() {}),
  MIMEType: (n) => new MIMEType(`text/${["csv", "html"][n]}; charset=utf-8`),
  SocketAddress: (n) => new SocketAddress({ address: "192.0.2.1", port: 80 + n }),
  BlockList: (n) => {
    const list = new BlockList();
    list.addAddress(`192.0.2.${n}`);
    return list;
  },
  "system error": (n) => thrown(() => readFile(`/no/such/file/${n}`)),
  AssertionError: (n) => thrown(() => assert.strictEqual(n, 2)),

  "ws CloseEvent": (n) => socketEvent("close", n),
  "ws MessageEvent": (n) => socketEvent("message", n),
  "jsdom element": (n) => element(window, n),
  "jsdom Attr": (n) => window.document.createAttribute(["id", "title"][n]),
  "jsdom style": (n) => element(window, n).style,
  "jsdom classList": (n) => Object.assign(element(window, 0), { className: `a b${n}` }).classList,
  "jsdom CustomEvent": (n) => new window.CustomEvent("paid", { detail: { id: n } }),
  "jsdom KeyboardEvent": (n) => new window.KeyboardEvent("keydown", { key: "ab"[n] }),
  "happy-dom element": (n) => element(happy, n),
  "happy-dom style": (n) => element(happy, n).style,
  "happy-dom CustomEvent": (n) => new happy.CustomEvent("paid", { detail: { id: n } }),

  "Zod 4 error": (n) => z.object({ name: z.string() }).safeParse({ name: [1, true][n] }).error,
  "Zod 3 error": (n) => z3.object({ name: z3.string() }).safeParse({ name: [1, true][n] }).error,
  "Yup error": (n) => thrown(() => yup.object({ age: yup.number().min(18) }).validateSync({ age: n })),
  "Joi error": (n) => Joi.object({ age: Joi.number().min(18) }).validate({ age: n }).error,
  "Ajv error": (n) => thrown(() => new Ajv().compile({ $async: true, type: "number", minimum: 18 + n })(1)),
  "Valibot error": (n) => thrown(() => valibot.parse(valibot.object({ name: valibot.string() }), { name: n })),
  "Superstruct error": (n) => thrown(() => superstruct.assert(n, superstruct.string())),
  "axios error": (n) => thrown(() => axios.get(`${origin}/40${n}`, { proxy: false })),
  "axios headers": (n) => new AxiosHeaders({ etag: `w${n}` }),
  "got error": (n) => thrown(() => got(`${origin}/40${n}`)),
  "ky error": (n) => thrown(() => ky(`${origin}/40${n}`)),
  "http-errors": (n) => createError(400 + n),
  GraphQLError: (n) => new GraphQLError("no such field", { path: ["cart", n] }),
  VError: (n) => new VError({ cause: new Error("db"), info: { id: n } }, "sync"),
  "Express request": expressRequest,

  "decimal.js": (n) => new Decimal(`${n}.10000000000000000001`),
  "big.js": (n) => new Big(`${n}.10000000000000000001`),
  "bignumber.js": (n) => new BigNumber(`${n}.10000000000000000001`),
  "bn.js": (n) => new BN(`1000000000000000000${n}`),
  long: (n) => Long.fromString(`900719925474099${n}3`),
  "fraction.js": (n) => new Fraction(1, 3 + n),

  "BSON ObjectId": (n) => new bson.ObjectId(`65a1b2c3d4e5f60718293a4${n}`),
  "BSON Decimal128": (n) => new bson.Decimal128(`${n}.10`),
  "BSON Long": (n) => bson.Long.fromString(`900719925474099${n}3`),
  "BSON UUID": (n) => new bson.UUID(`3b241101-e2bb-4255-8caf-4136c566a96${n}`),
  "BSON Binary": (n) => new bson.Binary(Buffer.from(`hi ${n}`)),
  "BSON Timestamp": (n) => new bson.Timestamp({ t: 7, i: n }),
  "Mongoose document": (n) => customer(["Ada", "Bo"][n]),
  "Mongoose array": (n) => customer(["Ada", "Bo"][n]).lines,
  "Mongoose error": (n) => thrown(() => new Customer(n ? {} : { name: "Ada", hash: {} }).validate()),
  "Sequelize row": (n) => Product.build({ id: n + 1, title: "tea" }),
  "Sequelize error": (n) => thrown(() => Product.build({ title: "ab"[n] }).validate()),

  "React element": (n) => createElement("a", { href: `/page/${n}`, key: "k" }, createElement("b", null, "hi")),
  "React 18 element": (n) => React18.createElement(Price, { type: "net", cents: n }),
  "Preact element": (n) => h("a", { href: `/page/${n}` }, "hi"),
  "Vue element": (n) => vueNode("a", { href: `/page/${n}` }, "hi"),
  "XState snapshot": (n) => actor(n).getSnapshot(),
  "XState actor": actor,
  "Vue ref": (n) => ref({ count: n }),
  "MobX map": (n) => observable.map({ count: n }),
  "Immutable Map": (n) => Immutable.Map({ count: n }),
  BehaviorSubject: (n) => new BehaviorSubject(n),
  "neverthrow Ok": (n) => ok(n),
  SemVer: (n) => semver.parse(`1.2.${n}`),
  LRUCache: (n) => new LRUCache({ max: 2 }).set("count", n),

  "a private field with toJSON": (n) => new Id(`id_${n}`),
  "a private field with a getter": (n) => new Box(n),
  "a toJSON that hides": (n) => new User(["Ada", "Bo"][n]),
};
