export type TimestampStyle = "seconds" | "milliseconds" | "iso";

const padded = (number: number, digits = 2): string => `${number}`.padStart(digits, "0");

/** Gives a function from milliseconds since 1970 to text. It keeps the text of the current second and millisecond. */
export function timestampFormat(style: TimestampStyle, utc: boolean): (time: number) => string {
  let second = Number.NaN;
  let start = "";
  let zone = "";
  let lastTime = Number.NaN;
  let lastText = "";
  return (time) => {
    if (time === lastTime) return lastText;
    const current = Math.floor(time / 1000);
    if (current !== second) {
      const offset = utc ? 0 : -Math.round(new Date(time).getTimezoneOffset());
      const iso = new Date((current + offset * 60) * 1000).toISOString().slice(0, -".000Z".length);
      const distance = Math.abs(offset);
      start = style === "iso" ? iso : iso.replace("T", " ");
      if (style === "iso") {
        zone =
          offset === 0 ? "Z" : `${offset < 0 ? "-" : "+"}${padded(Math.floor(distance / 60))}:${padded(distance % 60)}`;
      }
      second = current;
    }
    lastText = style === "seconds" ? start : [start, ".", padded(Math.floor(time) - current * 1000, 3), zone].join("");
    lastTime = time;
    return lastText;
  };
}
