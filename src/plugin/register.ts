// node --import typeprint/register app.ts
import { register } from "node:module";
import { hookRequire } from "./node/require-hook.js";

process.setSourceMapsEnabled(true);
hookRequire();
register("#register-hooks", import.meta.url);
