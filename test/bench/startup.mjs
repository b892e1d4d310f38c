import { spawnSync } from "node:child_process";
import { duration, median, ratio, table } from "./measure.mjs";

const ROUNDS = 25;

const PROGRAMS = {
  import: {
    typeprint: '(await import("typeprint")).log.info("ready")',
    pino: '(await import("pino")).default().info("ready")',
  },
  require: { typeprint: 'require("typeprint").log.info("ready")', pino: 'require("pino")().info("ready")' },
};

/** Milliseconds in a new process, from before the import until after the log call. */
function timeOf(loader, program) {
  const code = `const start = performance.now(); ${program}; const time = performance.now() - start;
    process.getBuiltinModule("node:fs").writeSync(3, String(time));`;
  const type = loader === "import" ? "module" : "commonjs";
  const options = { cwd: import.meta.dirname, stdio: ["ignore", "pipe", "pipe", "pipe"], encoding: "utf8" };
  const { output } = spawnSync(process.execPath, [`--input-type=${type}`, "--eval", code], options);
  if (!`${output[1]}${output[2]}`.includes("ready") || !output[3]) throw new Error(`${program} failed: ${output[2]}`);
  return Number(output[3]);
}

table(
  "Loading the package and logging one ASCII line, in a new process.",
  ["loaded by", "typeprint", "pino", "times faster"],
  Object.entries(PROGRAMS).map(([loader, programs]) => {
    const rounds = Array.from({ length: ROUNDS }, () => [
      timeOf(loader, programs.typeprint),
      timeOf(loader, programs.pino),
    ]);
    const [ours, theirs] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
    return [loader, duration(ours), duration(theirs), ratio(theirs / ours)];
  }),
);
