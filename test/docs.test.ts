// Runs the examples in the README and the manual against the packed build.
//
// A js, ts or sh block that is directly followed by a text block is an example, and that text is its output (stdout
// and stderr together). `file=name` after a block's language saves it for the later examples of its page, and
// `import=module` runs it with `node --import module`. Timestamps are compared by their form alone.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { project, root } from "./support/project.js";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);

const withoutTimes = (text) =>
  text.replace(/\d{4}[-/]\d\d[-/]\d\d[ T]\d\d:\d\d:\d\d(\.\d{3})?/g, (time) => time.replace(/\d/g, "0"));

function blocksOf(markdown) {
  return [...markdown.matchAll(/^```(\w*)(.*)\n([\s\S]*?)^```$/gm)].map((match) => ({
    language: match[1],
    attributes: Object.fromEntries([...match[2].matchAll(/(\w+)=(\S+)/g)].map(([, key, value]) => [key, value])),
    code: match[3],
    line: markdown.slice(0, match.index).split("\n").length,
    isBeforeOutput: /^\s*```text\n/.test(markdown.slice(match.index + match[0].length)),
  }));
}

function run(block, earlier) {
  const files = Object.fromEntries(
    [...earlier, block].filter((each) => each.attributes.file).map((each) => [each.attributes.file, each.code]),
  );
  const sources = [block.code, ...Object.values(files)].join("\n");
  const imported = Object.keys(manifest.devDependencies).filter((name) => sources.includes(`"${name}`));
  const app = project({ "tsconfig.json": "{}", ...files }, ["tsx", "typescript", "@types/node", ...imported]);
  const name = block.attributes.file ?? `example.${block.language}`;
  app.write(name, block.code);
  mkdirSync(app.path("node_modules/.bin"));
  const command = app.path("node_modules/typeprint", manifest.bin.typeprint);
  chmodSync(command, 0o755);
  symlinkSync(command, app.path("node_modules/.bin/typeprint"));
  const loader = block.attributes.import ?? (block.language === "ts" ? "tsx" : undefined);
  const line = block.language === "sh" ? `bash ${name}` : `node ${loader ? `--import ${loader}` : ""} ${name}`;
  return app.run("bash", ["-c", `${line} 2>&1`], {
    env: { PATH: `${app.path("node_modules/.bin")}:${process.env.PATH}` },
  });
}

describe.each(pages)("%s", (page) => {
  const markdown = readFileSync(join(root, page), "utf8");
  const blocks = blocksOf(markdown);

  test("links to files that exist", () => {
    const targets = [...markdown.replace(/```[\s\S]*?```|`.*?`/g, "").matchAll(/\]\(([^):#]+)[)#]/g)].map(
      ([, target]) => target,
    );
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });

  test("links to headings that exist", () => {
    const anchorsOf = (file) =>
      [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const broken = [...markdown.matchAll(/\]\(([^):#]*)#([^)]+)\)/g)].filter(
      ([, target, anchor]) => !anchorsOf(join(root, target ? join(dirname(page), target) : page)).includes(anchor),
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  for (const [index, block] of blocks.entries()) {
    if (!block.isBeforeOutput || !["js", "ts", "sh"].includes(block.language)) continue;
    test(`shows the real output of the example on line ${block.line}`, () => {
      expect(withoutTimes(run(block, blocks.slice(0, index)).stdout)).toBe(withoutTimes(blocks[index + 1].code));
    });
  }
});
