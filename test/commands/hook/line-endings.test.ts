import { chmodSync, existsSync } from "node:fs";
import { expect, test } from "vitest";
import { checkout } from "../../support/project.js";
import { BROKEN, createRepository, expectFailure, expectPass, GOOD } from "../../support/repository.js";

const GQLX = "node_modules/.bin/gqlx";
const COMMIT = "git add -A; git commit --allow-empty -qm change";
/** Writes every file again, as a clone with `core.autocrlf` would. */
const CHECK_OUT_WITH_CRLF = "git config core.autocrlf true; git ls-files -z | xargs -0 rm; git checkout -q .";
const SHELLS = ["/bin/sh", "/bin/dash", "/bin/bash"].filter(existsSync);
const withCrlf = (text: string) => text.replaceAll("\n", "\r\n");

/** The first release's lines, which do not run with CRLF. */
const FIRST_BLOCK = `# >>> gqlx "gqlx.config.json"
if [ -f ./gqlx.config.json ] && git cat-file -e :./gqlx.config.json 2>/dev/null; then
  gqlx_main="$(git rev-parse --git-common-dir)/.."
  for gqlx in ./node_modules/.bin/gqlx "$gqlx_main"/./node_modules/.bin/gqlx gqlx ""; do
    if command -v "$gqlx" >/dev/null; then break; fi
  done
  if [ -z "$gqlx" ]; then
    echo "gqlx is not installed. Install the project's packages, or commit with --no-verify." >&2
    exit 1
  fi
  "$gqlx" check --staged --config ./gqlx.config.json || exit
fi
# <<< gqlx
`;
const FIRST_HOOK = `#!/bin/sh\n# gqlx created this file, and removes it once it holds nothing else.\n${FIRST_BLOCK}`;

function expectGuard(project, command = COMMIT) {
  project.write({ "@a": BROKEN });
  expectFailure(project.sh(command));
  project.write({ "@a": GOOD });
  expectPass(project.sh(command));
}

async function withHook(script: string) {
  const project = await createRepository({ ".git/hooks/pre-commit": script });
  chmodSync(project.path(".git/hooks/pre-commit"), 0o755);
  return project;
}

test("Husky 9's hook runs in every shell after a checkout with CRLF", async () => {
  const project = await createRepository();
  expectPass(project.sh(`node "${checkout}/node_modules/husky/bin.js"; ${GQLX} hook install; ${COMMIT}`));
  expectPass(project.sh(CHECK_OUT_WITH_CRLF));
  expect(project.read(".husky/pre-commit")).toContain("\r\n");
  expectGuard(project);
  for (const shell of SHELLS) expectGuard(project, `git add -A; ${shell} -e .husky/pre-commit`);
  expect(project.sh(`${GQLX} hook install`).output).toMatch(/^\S+ already runs .*\n$/);
  expectPass(project.sh(`${GQLX} hook uninstall`));
  expect(project.exists(".husky/pre-commit")).toBe(false);
});

test.each([
  ["hooks", "git config core.hooksPath hooks"],
  [".husky", `node "${checkout}/node_modules/husky-8/lib/bin.js" install`],
])("a committed hook in %s that git starts itself keeps LF", async (folder, setUp) => {
  const project = await createRepository();
  const { output } = project.sh(`${setUp}; ${GQLX} hook install`);
  expect(output).toContain(`${folder}/.gitattributes now keeps the hook's LF line endings. Commit both files.`);
  expectPass(project.sh(`${COMMIT}; ${CHECK_OUT_WITH_CRLF}`));
  expectGuard(project);
  expectPass(project.sh(`${GQLX} hook install; git diff --exit-code; ${GQLX} hook uninstall`));
  expect([`${folder}/pre-commit`, `${folder}/.gitattributes`].filter(project.exists)).toEqual([]);
});

test("the user's attributes are kept, and gqlx's stay until the last project is uninstalled", async () => {
  const project = await createRepository({ "hooks/.gitattributes": "*.png binary\r\n", "b/gqlx.config.json": {} });
  expectPass(project.sh(`git config core.hooksPath hooks; ${GQLX} hook install; (cd b; ../${GQLX} hook install)`));
  expectPass(project.sh(`${GQLX} hook uninstall`));
  expect(project.git("check-attr", "eol", "hooks/pre-commit")).toContain("eol: lf");
  expectPass(project.sh(`../${GQLX} hook uninstall`, "b"));
  expect(project.read("hooks/.gitattributes")).toBe("*.png binary\r\n");
});

test.each([
  ["hooks", { ".gitattributes": "* text=auto eol=lf\n" }],
  ["hooks", { ".gitattributes": "* -text\n" }],
  ["dist/ignored", {}],
  [".git/hooks", {}],
])("no attribute is added in %s with %j", async (folder, files) => {
  const project = await createRepository(files);
  expectPass(project.sh(`git config core.hooksPath ${folder}; ${GQLX} hook install`));
  expect(project.exists(`${folder}/.gitattributes`)).toBe(false);
});

test.each([
  ["its own file", FIRST_HOOK, undefined],
  ["its own file with CRLF", withCrlf(FIRST_HOOK), undefined],
  ["the user's file with CRLF", withCrlf(`${FIRST_BLOCK}# mine\n`), "# mine\r\n"],
])("what the first release wrote in %s is upgraded and removed", async (_, script, rest) => {
  const project = await withHook(script);
  const remains = () => (project.exists(".git/hooks/pre-commit") ? project.read(".git/hooks/pre-commit") : undefined);
  expect(project.sh(`${GQLX} hook install`).output).toMatch(/^\S+ now runs .*\n$/);
  expect(remains()?.match(/>>> gqlx/g)).toHaveLength(1);
  expect(remains()).not.toMatch(rest ? /[^\r]\n/ : /\r/);
  expectGuard(project);
  project.write({ ".git/hooks/pre-commit": script });
  expectPass(project.sh(`${GQLX} hook uninstall`));
  expect(remains()).toBe(rest);
});

test("the user's hook that cannot start because of CRLF gets a warning, and keeps its bytes", async () => {
  const script = "#!/bin/sh\r\necho mine\r\n";
  const project = await withHook(script);
  expect(project.sh(`${GQLX} hook install`)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("has CRLF line endings, so git cannot start it on this system."),
  });
  expectPass(project.sh(`${GQLX} hook uninstall`));
  expect(project.read(".git/hooks/pre-commit")).toBe(script);
});
