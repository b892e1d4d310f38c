import { environment } from "../../platform/host.js";

export type Version = 1 | 2;

const VARIABLE = "TYPEPRINT_SNAPSHOT_VERSION";

/** The version of snapshots that name none. It never throws, since a log call asks for it. */
export const presumedVersion = (): Version => (environment(VARIABLE) === "2" ? 2 : 1);

/** @throws TypeError if the variable names no version. */
export function defaultVersion(): Version {
  const given = environment(VARIABLE);
  if (given && given !== "1" && given !== "2") {
    throw new TypeError(`typeprint: ${VARIABLE} must be 1 or 2, not "${given}"`);
  }
  return presumedVersion();
}
