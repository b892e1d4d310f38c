import type { Unchecked } from "../../../types/type.js";
import type { Shape } from "../../builder.js";
import { asText, struct } from "../forms.js";
import type { ExtraKind } from "../kind.js";
import { outsideJson } from "./json.js";

/** The types whose text is their whole value. The others print by their inspect methods. */
const describeBson = (value: Unchecked): Shape | undefined =>
  /^(ObjectI[dD]|Decimal128|Long)$/.test(value._bsontype) ? asText(value, value._bsontype) : undefined;

export const DATABASES: readonly ExtraKind[] = [
  // The mark by which BSON's serializer knows its classes. A UUID inherits that of Binary, so its methods tell it.
  { members: "_bsontype", show: /* @__PURE__ */ outsideJson(describeBson), since: 2 },
  { members: "toHexString toBinary", fields: "sub_type", name: "UUID", show: asText, since: 2 },
  // Mongoose's mark for documents of every model. `toObject` applies the schema's transform, as its inspect method does.
  {
    members: "$isMongooseDocumentPrototype",
    show: (document) => struct(document.constructor.modelName ?? "", document.toObject({ minimize: false })),
    since: 2,
  },
  // Sequelize's Model, by the documented way to a row's raw values.
  { members: "getDataValue", fields: "dataValues", show: (row, name) => struct(name, row.dataValues, true), since: 2 },
];
