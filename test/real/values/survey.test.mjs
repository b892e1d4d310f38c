import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project, root } from "../../support/project.js";

const app = project({
  "survey.mjs": `
    import { writeFileSync } from "node:fs";
    import * as typeprint from "typeprint";
    import { report } from ${JSON.stringify(new URL("report.mjs", import.meta.url))};
    writeFileSync("rows.json", JSON.stringify(await report(typeprint)));
    process.exit();`,
});

function survey(env) {
  const { status, stderr } = app.node("survey.mjs", { env });
  expect(status, stderr).toBe(0);
  return JSON.parse(app.read("rows.json"));
}

const here = survey({ TZ: "UTC", LC_ALL: "en_US.UTF-8" });
const abroad = survey({ TZ: "Asia/Kolkata", LC_ALL: "de_DE.UTF-8" });
const names = Object.keys(here);

const tellsApart = (printer) => (name) => here[name][printer][0] !== here[name][printer][1];
const isSteady = (printer) => (name) => `${here[name][printer]}` === `${abroad[name][printer]}`;
const agreesWithJson = (name) => here[name].jsonAgrees !== false;
const isShort = (name) => here[name].text.length <= 2 * here[name]["util.inspect"][0].length;

/** Exactly the listed values fail the check. `exceptions` has their names by the reason. */
function holds(check, exceptions = {}) {
  const failing = names.filter((name) => !check(name));
  expect(failing.sort()).toEqual(Object.values(exceptions).flat().sort());
}

const ENGINE_ONLY = { "only the engine can see into a promise": ["Promise"] };

test("the second machine has another time zone and locale", () => {
  expect(abroad["Luxon DateTime"]["util.inspect"][0]).toContain("+05:30");
  expect(abroad["Luxon DateTime"]["util.inspect"][0]).toContain("de-DE");
});

test("version 2 snapshots tell the two values of each kind apart", () => {
  holds(tellsApart("version2"), ENGINE_ONLY);
});

test("version 1 snapshots tell them apart whenever pretty-format or util.inspect does", () => {
  const peersDo = (name) => tellsApart("pretty-format")(name) || tellsApart("util.inspect")(name);
  holds((name) => tellsApart("version1")(name) || !peersDo(name), ENGINE_ONLY);
});

test.each(["version1", "version2"])("%s snapshots store no <getter>", (printer) => {
  holds((name) => !here[name][printer][0].includes("<getter>"));
});

test.each(["version1", "version2"])("%s snapshots are the same in another zone and locale, later", (printer) => {
  holds(isSteady(printer));
});

const JSON_EXCEPTIONS = {
  "bytes and collections keep our form": ["Buffer", "MobX map"],
  "an error keeps our form, whatever its toJSON says": ["axios error", "GraphQLError", "Mongoose error"],
  "the issues are data, and the message only sums them up": ["Zod 4 error"],
  "a short form, with a marker for the rest": [
    "Joi error",
    "got error",
    "ky error",
    "jsdom CustomEvent",
    "jsdom KeyboardEvent",
    "happy-dom CustomEvent",
  ],
  "JSON.stringify gives internals, and the line the data": ["jsdom style", "happy-dom style", "Vue ref", "LRUCache"],
};

test("the JSON line has the data that JSON.stringify gives, and none that a toJSON hides", () => {
  holds(agreesWithJson, JSON_EXCEPTIONS);
});

const LENGTH_EXCEPTIONS = {
  "util.inspect shows the name and no data": [
    "Intl.NumberFormat",
    "URLPattern",
    "MIMEType",
    "jsdom Attr",
    "jsdom classList",
    "a private field with a getter",
    // Later releases of Node keep a key's type private.
    ...["secret KeyObject", "private KeyObject"].filter((name) => here[name]["util.inspect"][0].endsWith("{}")),
  ],
};

test("no text is more than twice as long as util.inspect's at full depth", () => {
  holds(isShort, LENGTH_EXCEPTIONS);
});

test("docs/comparison.md has the counts", () => {
  const count = (check) => names.filter(check).length;
  const printers = ["version2", "version1", "pretty-format", "util.inspect"];
  const [apart, steady] = [tellsApart, isSteady].map((check) => printers.map((printer) => count(check(printer))));
  const page = readFileSync(join(root, "docs/comparison.md"), "utf8").replace(/\s+/g, " ");
  // The peers' counts move with the release of Node, so only ours are held to the page.
  expect(page).toContain(`${names.length} kinds of value`);
  for (const [version2, version1] of [apart, steady]) expect(page).toContain(`| ${version2} | ${version1} |`);
  expect(page).toContain(
    `for ${count((name) => here[name].jsonAgrees)} of the ${count((name) => "jsonAgrees" in here[name])}`,
  );
  if (process.version.startsWith("v20.")) expect(page).toContain(`${count(isShort)} texts`);
});
