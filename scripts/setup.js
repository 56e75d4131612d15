// Installs the dependencies and builds dist/, so that each command in the README works on a fresh clone.
import { fileURLToPath } from "node:url";
import { install } from "./install.js";

install(fileURLToPath(new URL("..", import.meta.url)));
for (const tools of ["openapi-tools", "codegen-tools", "gateways"])
  install(fileURLToPath(new URL(`../test/${tools}`, import.meta.url)));
await import("./build.js");
