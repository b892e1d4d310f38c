import { beforeAll, describe, expect, test } from "vitest";
import { project } from "../support/project.js";
import { COMPILERS, outputOf, tsconfig } from "./support.js";

// Each string is named for the lowest setting that removes it.
const APP = `
import { log, logger, type Level, type Logger, type LogMethod } from "typeprint";
const effect = (text: string) => (console.log(text), text);
log.trace("trace plain");
log.debug(effect("debug argument"), log.info("debug nested"));
log.debug\`debug template \${1}\`
log["debug"](() => "debug lazy");
logger("a").with({ key: "debug bound" }).debug();
const { debug: renamed } = log; renamed("debug destructured");
const held = log.debug; held("debug held");
class Service { log?: Logger; run() { if (this.log) this.log?.debug("debug member"); else return(log).debug("debug tight"); } }
new Service().run();
log.info("info plain");
log.warn("warning plain");
log.dev.error("dev plain");
log.dev.child("a").with({ key: "dev bound" }).error("dev chained");
const { dev } = log; dev.assert(true, "dev assert");
log.error("never error");
log.assert(true, "never assert");
const own = { debug: effect, dev: log }; own.debug("never foreign"); own.dev.error("never foreign dev");
const borrowed: { debug: LogMethod } = { debug: log.error }; borrowed.debug("never borrowed");
let changing = log.debug; changing = log.error; changing("never reassigned");
const dynamic = (debug: "error" | "debug") => log[debug]("never dynamic"); dynamic("error");
`;

const stringsOf = (code) => code.match(/\b(trace|debug|info|warning|dev|never)( [a-z]+)+(?= ?["$])/g).sort();
const without = (...removed) => stringsOf(APP).filter((text) => !removed.includes(text.split(" ")[0]));

describe.each(Object.keys(COMPILERS))("with TypeScript %s", (version) => {
  let app: ReturnType<typeof project>;
  beforeAll(() => {
    const compiler = version === "7" ? "typescript" : `typescript${version}`;
    const script = `
      import { build } from "esbuild";
      import typeprint from "typeprint/plugin";
      const builds = { debug: { strip: "debug" }, warning: { strip: "warning", production: true } };
      for (const [name, options] of Object.entries(builds)) {
        const plugins = [typeprint.esbuild({ ...options, compiler: "${compiler}", tsconfig: "other.json" })];
        await build({ entryPoints: ["app.ts"], outfile: name + ".js", plugins });
      }`;
    app = project({ "other.json": tsconfig(), "app.ts": APP, "build.js": script }, [compiler, "esbuild"]);
    outputOf(app.node("build.js"));
  });

  test("strip removes a level and those below, arguments and all", () => {
    expect(stringsOf(app.read("debug.js"))).toEqual(without("trace", "debug"));
    expect(app.node("debug.js")).toMatchObject({ status: 0, stdout: "never foreign\n" });
  });

  test("a production build has no log.dev calls", () => {
    expect(stringsOf(app.read("warning.js"))).toEqual(without("trace", "debug", "info", "warning", "dev"));
  });
});
