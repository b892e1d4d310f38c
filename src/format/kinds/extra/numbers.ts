import { asJson } from "../forms.js";
import type { ExtraKind } from "../kind.js";

// decimal.js (also inside Prisma), bignumber.js and big.js share an author, and their documented fields: a sign, an
// exponent, and digits or a coefficient.
export const NUMBERS: readonly ExtraKind[] = [
  { members: "plus", fields: "s e d", name: "Decimal", show: asJson, since: 2 },
  { members: "_isBigNumber", fields: "s e c", name: "BigNumber", show: asJson, since: 2 },
  { members: "plus", fields: "s e c", name: "Big", show: asJson, since: 2 },
];
