import { struct } from "../forms.js";
import type { Describe } from "../kind.js";

/** For a class of plain data with no `toJSON`: JSON has its fields, as from `JSON.stringify`. */
export const outsideJson =
  (describe: Describe): Describe =>
  (value, name, settings) => {
    const shape = describe(value, name, settings);
    return shape && settings.toJSON ? struct(shape.name, value) : shape;
  };
