import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { checkout, createProject } from "./support/project.js";

type Project = ReturnType<typeof createProject>;

const { devDependencies } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));

/** A project with nothing linked from the checkout. */
function bareProject(files = {}) {
  const project = createProject(files);
  project.remove("node_modules");
  return project;
}

function succeed(project: Project, command: string, ...args: string[]) {
  // `npm test --silent` would hand its log level down, and hide the warnings that these tests look for.
  const result = project.run(command, args, { env: { npm_config_loglevel: "notice" } });
  expect(result.status, result.output).toBe(0);
  return result;
}

/** What a commit of the working tree would hold. Packing runs `prepare`, which must not replace the checkout's dist. */
function copyOfCheckout() {
  const copy = bareProject();
  copy.remove("gqlx.config.json");
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: checkout,
    encoding: "utf8",
  });
  for (const file of listed.split("\0"))
    if (file !== "" && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(copy.root, file));
  return copy;
}

function tarball() {
  const source = copyOfCheckout();
  source.link("node_modules", join(checkout, "node_modules"));
  const { stdout } = succeed(source, "npm", "pack");
  return source.path(stdout.trim().split("\n").at(-1));
}

function gitUrl() {
  const source = copyOfCheckout();
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  succeed(source, "git", "init");
  succeed(source, "git", "add", "--all");
  succeed(source, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "--message", "Snapshot");
  return `git+${pathToFileURL(source.root)}`;
}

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
  const install = succeed(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...specs);
  expect(warningsOf(install.output)).toEqual([]);

  succeed(project, project.path("node_modules/.bin/gqlx"), "build");
  expect(project.tsc("-p", ".", "--typeRoots", join(checkout, "node_modules/@types")).output).toBe("");
  expect(succeed(project, process.execPath, "dist/use.js").stdout).toBe(
    '{"data":{"me":{"greeting":"Hello, world"}}}\n',
  );
});
