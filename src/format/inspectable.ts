import { configuredRedaction } from "./configured.js";
import { INSPECT } from "./kinds/index.js";
import { DEFAULTS } from "./options.js";
import { OWN_INSPECT } from "./walk/inspect.js";
import { render } from "./walk/render.js";

/**
 * Makes `console.log` and `util.inspect` show typeprint's text for the instances of a class. Also a class decorator.
 *
 * @example console.log(new (inspectable(Money))()) // Money { cents: 250 }
 */
export function inspectable<Class extends abstract new (...args: never[]) => object>(Class: Class): Class {
  if (typeof Class?.prototype !== "object") throw new TypeError("typeprint: inspectable needs a class");
  function inspect(this: object, _depth: number, options?: { colors?: boolean; breakLength?: number }): string {
    const width = options?.breakLength ?? DEFAULTS.width;
    return render(this, { ...DEFAULTS, color: !!options?.colors, width, redact: configuredRedaction() }, undefined);
  }
  const value = Object.assign(inspect, { [OWN_INSPECT]: true });
  Object.defineProperty(Class.prototype, INSPECT, { value, writable: true, configurable: true });
  return Class;
}
