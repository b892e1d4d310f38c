import { character, reserve, text, write } from "./buffer.js";

const DECIMALS = 4;
const SCALE = 10 ** DECIMALS;

/** Writes the last `count` digits of a whole number, with zeros in front. */
function writeDigits(digits: number, count: number): void {
  const view = reserve(0);
  const start = text.end;
  for (let at = start + count - 1, rest = digits >>> 0; at >= start; at--) {
    const higher = (rest / 10) >>> 0;
    view.setUint16(2 * at, 0x30 + rest - 10 * higher, true);
    rest = higher;
  }
  text.end = start + count;
}

/** Writes the text that `String` gives, or `-0`. For a number with few decimals no string is made, which is faster. */
export function writeNumber(value: number): void {
  const size = Math.abs(value);
  const whole = size | 0;
  let fraction = size === whole ? 0 : ((size - whole) * SCALE + 0.5) | 0;
  // No two decimals of up to 15 digits are the same double, so one that gives the value back is its shortest text.
  if (size !== whole && !(size < 1e9 && (whole * SCALE + fraction) / SCALE === size)) {
    write(`${value}`);
    return;
  }
  if (value < 0 || Object.is(value, -0)) character(0x2d);
  let count = 1;
  for (let bound = 10; count < 10 && whole >= bound; bound = Math.imul(bound, 10)) count++;
  writeDigits(whole, count);
  if (fraction === 0) return;
  character(0x2e);
  for (count = DECIMALS; fraction % 10 === 0; count--) fraction = (fraction / 10) | 0;
  writeDigits(fraction, count);
}
