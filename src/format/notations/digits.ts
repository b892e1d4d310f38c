// Turning a number into a string, and joining that to the next, each cost more than all else that is done for an item
// of a list. So the text of a list of numbers is written as bytes, and made a string once.

const CHUNK = 8192;
/** The most characters that a number takes: `-0.0000012345678901234567`. */
export const MAX_NUMBER_LENGTH = 25;
const DECIMALS = 4;
const SCALE = 10 ** DECIMALS;
const [SPACE, COMMA, MINUS, POINT, ZERO] = [32, 44, 45, 46, 48];

let scratch: Uint8Array | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

let fractionTexts: string[] | undefined;

/** The first four decimals of `size` as an integer, or -1 if it has more or is very large. */
function shortFraction(size: number): number {
  const whole = size | 0;
  if (size === whole) return 0;
  const fraction = ((size - whole) * SCALE + 0.5) | 0;
  // No two decimals of up to 15 digits are the same double, so one that gives the value back is its shortest text.
  return size < 1e9 && (whole * SCALE + fraction) / SCALE === size ? fraction : -1;
}

/** The text that `String` gives, or `-0`. */
export function numberText(value: number): string {
  if (value === 0) return 1 / value < 0 ? "-0" : "0";
  const fraction = value > 0 ? shortFraction(value) : -1;
  if (fraction <= 0) return `${value}`;
  fractionTexts ??= new Array(SCALE);
  fractionTexts[fraction] ??= `${fraction / SCALE}`.slice(1);
  return `${value | 0}${fractionTexts[fraction]}`;
}

function writeText(bytes: Uint8Array, start: number, text: string): number {
  for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
  return start + text.length;
}

/** Writes `digits` backwards from `end` to `start`, with zeros in front. */
function writeDigits(bytes: Uint8Array, start: number, end: number, digits: number): number {
  for (let index = end - 1, rest = digits | 0; index >= start; index--) {
    const higher = (rest / 10) | 0;
    bytes[index] = ZERO + rest - 10 * higher;
    rest = higher;
  }
  return end;
}

/** Writes the text that `String` gives, or `-0`, and gives its end. */
function writeNumber(bytes: Uint8Array, start: number, value: number): number {
  const size = Math.abs(value);
  const whole = size | 0;
  let fraction = shortFraction(size);
  if (fraction < 0) return writeText(bytes, start, `${value}`);
  let end = start;
  if (value < 0 || (value === 0 && 1 / value < 0)) bytes[end++] = MINUS;
  let length = 1;
  for (let bound = 10; whole >= bound; bound *= 10) length++;
  end = writeDigits(bytes, end, end + length, whole);
  if (fraction === 0) return end;
  bytes[end++] = POINT;
  for (length = DECIMALS; fraction % 10 === 0; length--) fraction = (fraction / 10) | 0;
  return writeDigits(bytes, end, end + length, fraction);
}

/** The numbers with commas between them, as many to a line as fit in `room`. Each line begins with `lineStart`. */
export function numberLines(values: ArrayLike<number>, lineStart: string, room: number): string {
  const slack = 2 * (lineStart.length + MAX_NUMBER_LENGTH + 2);
  if (!scratch || scratch.length < CHUNK + slack) scratch = new Uint8Array(CHUNK + slack);
  decoder ??= new TextDecoder();
  const bytes = scratch;
  let text = "";
  let end = writeText(bytes, 0, lineStart);
  let lineBegin = end;
  end = writeNumber(bytes, end, values[0] as number);
  for (let index = 1; index < values.length; index++) {
    bytes[end] = COMMA;
    bytes[end + 1] = SPACE;
    const start = end + 2;
    end = writeNumber(bytes, start, values[index] as number);
    if (end - lineBegin > room) {
      // It does not fit, so it moves along to make way for a line start in place of the space.
      const shift = lineStart.length - 1;
      for (let from = end - 1; from >= start; from--) bytes[from + shift] = bytes[from] as number;
      lineBegin = writeText(bytes, start - 1, lineStart);
      end += shift;
    }
    if (end < CHUNK) continue;
    text += decoder.decode(bytes.subarray(0, end));
    lineBegin -= end;
    end = 0;
  }
  return text + decoder.decode(bytes.subarray(0, end));
}
