import { once } from "node:events";
import { createServer } from "node:http";

/** A loopback server. `/401` answers with that status and a JSON body, and `/hang` never does. */
export async function listen(handler = answer) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  server.unref();
  return { server, origin: `http://127.0.0.1:${server.address().port}` };
}

function answer(request, response) {
  const status = Number.parseInt(request.url.slice(1), 10);
  if (!status) return;
  response.sendDate = false;
  response.writeHead(status, { "content-type": "application/json", connection: "close" });
  response.end(JSON.stringify({ error: "denied", token: "tok_body" }));
}

/** What `work` throws, or rejects with. */
export async function thrown(work) {
  try {
    await work();
  } catch (error) {
    return error;
  }
  throw new Error(`nothing was thrown by ${work}`);
}
