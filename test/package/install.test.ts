import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bareProject, gitUrl, startScript, succeed, tarball } from "../support/packing.js";
import { checkout } from "../support/project.js";

const { devDependencies } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));

/** npm 11 names the `prepare` script of any package from a file or from git, and a git install needs ours. */
function warningsOf(output: string) {
  const prepareNotice = /^npm warn install-scripts( 1 package has .*| +gqlx@\S+ \(prepare: [^;]*\)| Run .*)?$/;
  return output.split("\n").filter((line) => /^npm warn/i.test(line) && !prepareNotice.test(line));
}

test.for([
  ["npm pack", tarball],
  ["a git URL", gitUrl],
] as const)("installed from %s, gqlx builds a schema that answers", { timeout: 300_000 }, ([, packageSpec]) => {
  const project = bareProject({
    "@users": "type UserCore @core { name: String! } extend type Query { me: User! }",
    "@greetings": "extend type User { greeting: String! }",
    "use.ts": `
      import { graphql } from "graphql";
      import { createSchema } from "./generated/schema.js";

      const schema = createSchema({
        resolvers: {
          users: { Query: { me: () => ({ name: "world" }) } },
          greetings: { User: { greeting: (user) => "Hello, " + user.name } },
        },
      });
      console.log(JSON.stringify(await graphql({ schema, source: "{ me { greeting } }" })));
    `,
  });

  const specs = [packageSpec(), `graphql@${devDependencies.graphql}`];
  const install = succeed(project, "npm", "install", "--no-audit", "--no-fund", ...specs);
  expect(warningsOf(install.output)).toEqual([]);

  succeed(project, project.path("node_modules/.bin/gqlx"), "build");
  expect(project.tsc("-p", ".", "--typeRoots", join(checkout, "node_modules/@types")).output).toBe("");
  expect(succeed(project, process.execPath, "dist/use.js").stdout).toBe(
    '{"data":{"me":{"greeting":"Hello, world"}}}\n',
  );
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
