import { captureConsole } from "./console.js";

captureConsole();
