// Prints docs/output.svg: the coloured output of the example shop, on a dark and on a light terminal.
// node scripts/picture.mjs > docs/output.svg, after `npm run build`.
import { execFileSync } from "node:child_process";

/** By colour code, as the terminal of Visual Studio Code has them. */
const THEMES = [
  { background: "#1e1e1e", text: "#cccccc", 31: "#cd3131", 32: "#0dbc79", 33: "#e5e510", 35: "#bc3fbc", 36: "#11a8cd" },
  { background: "#ffffff", text: "#333333", 31: "#cd3131", 32: "#107c10", 33: "#949800", 35: "#bc05bc", 36: "#0598bc" },
];
const [WIDTH, LINE_HEIGHT, MARGIN] = [820, 18, 14];
const CODE = new RegExp(`${String.fromCharCode(27)}\\[(\\d+)m`);

const { NO_COLOR: _, LOG_LEVEL: __, ...environment } = process.env;
const shop = ["--import", "typeprint/register", "docs/examples/shop.ts"];
const lines = execFileSync(process.execPath, shop, { env: { ...environment, FORCE_COLOR: "1" } })
  .toString()
  .replace(/\d{4}-\d\d-\d\d \d\d:\d\d:\d\d/g, "2031-01-01 02:00:00")
  .trimEnd()
  .split("\n");

function spans(line, theme) {
  let style = "";
  const parts = line.split(CODE).map((part, index) => {
    const text = part.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    if (index % 2 === 0) return style && text ? `<tspan ${style}>${text}</tspan>` : text;
    style = { 1: 'font-weight="bold"', 2: 'fill-opacity="0.6"' }[part] ?? (theme[part] && `fill="${theme[part]}"`);
    return "";
  });
  return parts.join("");
}

const height = lines.length * LINE_HEIGHT + 2 * MARGIN;
const panels = THEMES.flatMap((theme, panel) => [
  `<rect y="${panel * height}" width="${WIDTH}" height="${height}" fill="${theme.background}" stroke="#888888"/>`,
  ...lines.map((line, row) => {
    const y = panel * height + MARGIN + row * LINE_HEIGHT + 13;
    return `<text x="${MARGIN}" y="${y}" fill="${theme.text}" xml:space="preserve">${spans(line, theme)}</text>`;
  }),
]);

console.log(`<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${2 * height}" font-family="Menlo, Consolas, monospace" font-size="13">
<title>The coloured output of typeprint</title>
${panels.join("\n")}
</svg>`);
