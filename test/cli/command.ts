import { project } from "../support/project.js";

export const BIN = "node_modules/typeprint/dist/esm/cli/main.js";

/** A project with the packed build, and ways to run its command. */
export function commandProject(files = {}, packages = []) {
  const app = project(files, packages);
  const result = ({ status, stdout, stderr }) => ({ status, stdout, stderr });
  return {
    ...app,
    typeprint: (args, input = "", env = {}) => result(app.node([BIN, ...args], { input, env })),
    /** Runs a bash script in which `typeprint` is the command. A pipeline fails if any part of it does. */
    shell: (script) =>
      result(app.run("bash", ["-o", "pipefail", "-c", `typeprint() { node ${BIN} "$@"; }\n${script}`])),
  };
}

export const success = (stdout) => ({ status: 0, stdout, stderr: "" });

export const failure = (message) => ({ status: 1, stdout: "", stderr: `typeprint: ${message}\n` });
