import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { launchChromium } from "./chromium.mjs";

/** A blank page in Chromium, and the origin of a server whose page has `body` and runs `script`. Both end with the test. */
export async function pageWith(script, body = "") {
  const server = createServer(({ url }, response) => {
    const isScript = url === "/page.js";
    response.writeHead(200, {
      "content-type": `text/${isScript ? "javascript" : "html"}; charset=utf-8`,
      "content-security-policy": "script-src 'self'",
    });
    response.end(isScript ? script : `${body}<script type="module" src="/page.js"></script>`);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const browser = await launchChromium();
  onTestFinished(async () => {
    await browser.close();
    server.close();
  });
  return { page: await browser.newPage(), origin: `http://127.0.0.1:${server.address().port}` };
}
