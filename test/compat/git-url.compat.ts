// npm installs all of gqlx's development dependencies to build it from git, which is too slow for `npm test`.
import { test } from "vitest";
import { expectWorkingInstall } from "../support/first-install.js";
import { gitUrl } from "../support/packing.js";

test("installed from a git URL, gqlx builds a schema that answers", () => {
  expectWorkingInstall(gitUrl());
});
