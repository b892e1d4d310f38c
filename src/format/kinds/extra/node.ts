import { type Kind, pick } from "../kind.js";

export const NODE: readonly Kind[] = [
  // Node's HTTP classes have no mark. These methods are as old as the module, and imitations of it copy them.
  {
    // The parser calls it on an IncomingMessage: a server's request, which has a method, or a client's response.
    members: "_addHeaderLines",
    show: (message, name) =>
      pick(message, name, `${message.method ? "method url" : "statusCode statusMessage"} httpVersion headers`),
  },
  // Each OutgoingMessage defines how its first line is written: a client's request, or a server's response.
  { members: "_implicitHeader", show: "method host path statusCode headersSent writableEnded" },
  // Only net.Socket has both a peer and an idle timer.
  { members: "remoteAddress _unrefTimer", show: "remoteAddress remotePort readyState" },
];
