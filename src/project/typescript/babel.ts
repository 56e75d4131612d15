import { createRequire } from "node:module";
import type * as Babel from "@babel/parser";

/** Loads the parser on first use, because most runs parse no TypeScript. */
export function babel(): typeof Babel {
  return createRequire(import.meta.url)("@babel/parser");
}
