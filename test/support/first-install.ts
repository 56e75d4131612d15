import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { bareProject, succeed } from "./packing.js";
import { checkout } from "./project.js";

const { devDependencies } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));

/** npm 11 names the `prepare` script of any package from a file or from git, and a git install needs ours. */
function warningsOf(output: string) {
  const prepareNotice = /^npm warn install-scripts( 1 package has .*| +gqlx@\S+ \(prepare: [^;]*\)| Run .*)?$/;
  return output.split("\n").filter((line) => /^npm warn/i.test(line) && !prepareNotice.test(line));
}

/** Installs gqlx and graphql alone, builds a schema, and expects it to answer. */
export function expectWorkingInstall(packageSpec: string) {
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

  const specs = [packageSpec, `graphql@${devDependencies.graphql}`];
  const install = succeed(project, "npm", "install", "--no-audit", "--no-fund", ...specs);
  expect(warningsOf(install.output)).toEqual([]);

  succeed(project, project.path("node_modules/.bin/gqlx"), "build");
  expect(project.tsc("-p", ".", "--typeRoots", join(checkout, "node_modules/@types")).output).toBe("");
  expect(succeed(project, process.execPath, "dist/use.js").stdout).toBe(
    '{"data":{"me":{"greeting":"Hello, world"}}}\n',
  );
}
