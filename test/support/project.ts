import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "gqlx";
import { expect, onTestFinished } from "vitest";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));

/** The strictest flags that generated code promises to compile under. */
export const strictOptions = {
  strict: true,
  noUnusedLocals: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
  erasableSyntaxOnly: true,
  declaration: true,
  skipLibCheck: true,
  module: "nodenext",
  target: "es2022",
  types: ["node"],
};

/** Files by path. `@a` is short for `modules/a/schema.graphql`, and an object is written as JSON. */
type Files = Record<string, string | Uint8Array | object>;

function pathOf(name: string) {
  return name.replace(/^@([\w.-]+)$/, "modules/$1/schema.graphql");
}

/** A folder outside the checkout with gqlx installed. It is removed when the test ends. */
export function createProject(files: Files = {}, config: object = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "gqlx-test-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));

  const project = {
    root,
    path: (name: string) => join(root, pathOf(name)),
    exists: (name: string) => existsSync(project.path(name)),
    read: (name: string) => readFileSync(project.path(name), "utf8"),
    remove: (name: string) => rmSync(project.path(name), { recursive: true }),

    write(more: Files) {
      for (const [name, content] of Object.entries(more)) {
        mkdirSync(dirname(project.path(name)), { recursive: true });
        const isRaw = typeof content === "string" || content instanceof Uint8Array;
        writeFileSync(project.path(name), isRaw ? content : JSON.stringify(content, null, 2));
      }
    },

    link(name: string, target: string) {
      mkdirSync(dirname(project.path(name)), { recursive: true });
      symlinkSync(target, project.path(name));
    },

    /** Runs a program in the project, without the environment variables that change a tool's output in CI. */
    run(command: string, args: string[] = [], { cwd = ".", env = {}, timeout = 100_000 } = {}) {
      // Extra certificates triple Node's startup time, and only a package manager needs them.
      const needsCertificates = /npm|npx|yarn/.test([command, ...args].join(" "));
      const inherited = Object.entries(process.env).filter(
        ([name]) =>
          !/^(GITHUB_|GIT_|FORCE_COLOR|NO_COLOR)/.test(name) && (needsCertificates || name !== "NODE_EXTRA_CA_CERTS"),
      );
      const PATH = join(root, "node_modules/.bin") + delimiter + process.env.PATH;
      const { status, stdout, stderr } = spawnSync(command, args, {
        cwd: join(root, cwd),
        env: { ...Object.fromEntries(inherited), PATH, ...env },
        encoding: "utf8",
        maxBuffer: 2 ** 28,
        timeout,
      });
      return { status, stdout, stderr, output: stdout + stderr };
    },

    gqlx: (...args: string[]) => project.run("gqlx", args),

    /** Builds through the API, which is quicker than a process. */
    build: () => build({ cwd: root }),

    /** Builds, expects no error, and returns the composed SDL without its header. */
    async schema() {
      const { diagnostics } = await project.build();
      expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      return project.read("schema.graphql").replace(/^(#.*\n)+\n/, "");
    },

    /** Runs `tsc`. GQLX_TEST_TSC names another compiler's entry script. */
    tsc(...args: string[]) {
      const compiler = process.env.GQLX_TEST_TSC ?? join(checkout, "node_modules/typescript/bin/tsc");
      return project.run(process.execPath, [compiler, ...args]);
    },

    /** Builds, compiles the whole project with this code as `use.ts`, runs that, and returns what it prints. */
    async use(code: string) {
      project.write({ "use.ts": code });
      await project.schema();
      expect(project.tsc("-p", ".").output).toBe("");
      const { status, stdout, stderr } = project.run(process.execPath, ["dist/use.js"]);
      expect(status, stderr).toBe(0);
      return stdout.trim();
    },
  };

  project.write({
    "package.json": { type: "module", private: true },
    "tsconfig.json": { compilerOptions: { ...strictOptions, rootDir: ".", outDir: "dist" } },
    "gqlx.config.json": { modules: ["modules/*"], ...config },
    ...files,
  });
  project.link("node_modules/gqlx", checkout);
  project.link("node_modules/.bin/gqlx", join(checkout, "bin/gqlx.js"));
  for (const name of ["graphql", "@types"]) project.link(`node_modules/${name}`, join(checkout, "node_modules", name));
  return project;
}
