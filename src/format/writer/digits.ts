import { reserve, text, write } from "./buffer.js";

const DECIMALS = 4;
const SCALE = 10 ** DECIMALS;

/** Writes a whole number backwards from `end` to `start`, with zeros in front. */
function fillDigits(units: Uint16Array, start: number, end: number, digits: number): void {
  for (let at = end - 1, rest = digits >>> 0; at >= start; at--) {
    const higher = (rest / 10) >>> 0;
    units[at] = 0x30 + rest - Math.imul(higher, 10);
    rest = higher;
  }
}

/** Writes the text that `String` gives, or `-0`. For a number with few decimals no string is made, which is faster. */
export function writeNumber(value: number): void {
  const size = Math.abs(value);
  const whole = size | 0;
  const fraction = size === whole ? 0 : ((size - whole) * SCALE + 0.5) | 0;
  // No two decimals of up to 15 digits are the same double, so one that gives the value back is its shortest text.
  if (size !== whole && !(size < 1e9 && (whole * SCALE + fraction) / SCALE === size)) {
    write(`${value}`);
    return;
  }
  const units = reserve(0);
  let start = text.end;
  if (value < 0 || Object.is(value, -0)) units[start++] = 0x2d;
  let end = start + 1;
  for (let bound = 10; whole >= bound; bound *= 10) end++;
  fillDigits(units, start, end, whole);
  if (fraction > 0) {
    units[end] = 0x2e;
    fillDigits(units, end + 1, end + 1 + DECIMALS, fraction);
    for (end += 1 + DECIMALS; units[end - 1] === 0x30; ) end--;
  }
  text.end = end;
}
