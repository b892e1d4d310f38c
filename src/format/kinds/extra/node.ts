import { asJson, propertiesOf, shortForm, struct } from "../forms.js";
import type { ExtraKind } from "../kind.js";

export const NODE: readonly ExtraKind[] = [
  // Node's HTTP classes have no mark. These methods are as old as the module, and imitations of it copy them.
  {
    // The parser calls it on an IncomingMessage: a server's request, which has a method, or a client's response.
    members: "_addHeaderLines",
    show(message, name, settings) {
      const firstLine = message.method ? "method url" : "statusCode statusMessage";
      return shortForm(message, name, propertiesOf(message, `${firstLine} httpVersion headers`), settings);
    },
  },
  // Each OutgoingMessage defines how its first line is written: a client's request, or a server's response.
  { members: "_implicitHeader", show: "method host path statusCode headersSent writableEnded" },
  // Only net.Socket has both a peer and an idle timer.
  { members: "remoteAddress _unrefTimer", show: "remoteAddress remotePort readyState" },
  // The base of secret, public and private keys. None of these properties holds the key's material.
  {
    members: "equals type",
    tag: "KeyObject",
    show: "type asymmetricKeyType asymmetricKeyDetails symmetricKeySize",
  },
  // `essence` is the standard's word for a MIME type without its parameters.
  { members: "essence params toJSON", name: "MIMEType", show: asJson, since: 2 },
  // A timer's other fields are the clock, and every timer beside it in the list.
  {
    members: "refresh hasRef",
    fields: "_idleStart",
    show: (timer, name) => struct(name, propertiesOf(timer, "_idleTimeout _repeat"), true),
  },
];
