import { takeCallTypes } from "./call-types.js";

/**
 * Call it as a program starts, so that a build without the build step cannot print `@secret` fields.
 *
 * @throws Error unless the build step has seen this call.
 */
export function assertStaticTypes(): void {
  if (takeCallTypes(0, undefined)) return;
  throw new Error(
    "typeprint: this code did not go through the build step, so types have no names and @secret hides nothing. " +
      "Add it to your build: see node_modules/typeprint/docs/setup.md.",
  );
}
