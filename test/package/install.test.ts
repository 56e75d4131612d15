import { expect, test } from "vitest";
import { expectWorkingInstall } from "../support/first-install.js";
import { bareProject, freshTarball, startScript, succeed, tarball } from "../support/packing.js";

test("installed from npm pack, gqlx builds a schema that answers", { timeout: 300_000 }, () => {
  expectWorkingInstall(freshTarball());
});

test("from the tarball: init in an empty folder, install, start, and a query is answered", {
  timeout: 300_000,
}, async () => {
  const project = bareProject();
  for (const file of ["package.json", "tsconfig.json", "gqlx.config.json"]) project.remove(file);

  const init = succeed(project, "npx", "--yes", "--package", tarball(), "gqlx", "init");
  expect(init.stdout).toMatch(/\nNext:\n {2}npm install\n {2}npm start\n/);
  succeed(project, "npm", "install", "--no-audit", "--no-fund");
  expect(project.exists(JSON.parse(project.read("gqlx.config.json")).$schema)).toBe(true);
  succeed(project, "npm", "run", "check");
  expect(succeed(project, "npm", "test").stdout).toMatch(/pass 1\b/);

  const url = await startScript(project, ["npm"], "start").url();
  const response = await fetch(`${url}?query={ me { name posts { title } } user(id: 9) { name } }`);
  expect(await response.json()).toMatchObject({
    data: { me: { name: "Writer", posts: [{ title: "Hello, world" }] }, user: null },
    errors: [{ message: "User 9 not found", extensions: { code: "USER_NOT_FOUND", number: 1000 } }],
  });
});
