// Takes a fresh clone to a built one, so that each README command works by itself.
import { fileURLToPath } from "node:url";
import { install } from "./install.js";

install(fileURLToPath(new URL("..", import.meta.url)));
install(fileURLToPath(new URL("../test/openapi-tools", import.meta.url)));
await import("./build.js");
