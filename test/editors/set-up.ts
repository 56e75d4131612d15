import { join } from "node:path";
import { codeBlocksOf } from "../support/markdown.js";
import { createProject } from "../support/project.js";

export const SDL = "modules/billing/schema.graphql";

/** A program that `.ci/run editors` has installed, or else the one on PATH. */
export const programOf = (name: string) =>
  process.env.GQLX_TEST_EDITORS ? join(process.env.GQLX_TEST_EDITORS, name) : name;

/** The manual's lines in this language. */
export const documented = (language: string) =>
  codeBlocksOf("docs/workflow/editors.md").find((block) => block.language === language)?.content;

/** `balance` is in line 2 of the SDL and in line 4 of the resolvers, and line 3 of the SDL has a mistake. */
export function createProjectToEdit(files = {}) {
  const project = createProject({
    "@users": "type UserCore @core { id: ID! }\ntype Team { name: String }\ntype Query { me: User }\n",
    [SDL]: 'extend type User {\n  balance: Int!\n  "😀" payer: Taem\n}\n',
    "modules/billing/resolvers.ts":
      "export const resolvers = {\n  User: {\n    // Owed.\n    balance: () => 1,\n  },\n};\n",
    ...files,
  });
  // The editor reads none of the user's settings, and npx does not look for a newer npm.
  const env = {
    ...Object.fromEntries(
      ["CONFIG", "DATA", "STATE", "CACHE"].map((it) => [`XDG_${it}_HOME`, project.path(`.home/${it}`)]),
    ),
    npm_config_update_notifier: "false",
    npm_config_offline: "true",
  };
  return { ...project, env };
}
