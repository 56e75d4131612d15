import { join, posix } from "node:path";
import { DEFAULT_OUTPUT, DEFAULT_SCHEMA, DEFAULT_SERVER } from "../../project/config/schema.js";
import { isScript } from "../../project/files/file-kinds.js";
import { pathMatcher } from "../../project/files/glob.js";
import type { Reader } from "../../project/files/reader.js";
import { carryOver } from "./codegen/carry.js";
import { exclusionEdits } from "./codegen/inputs.js";
import type { Codegen } from "./codegen/targets.js";
import { habitsOf } from "./habits.js";
import { addCommand, declaredSpec, dependencyEdits } from "./installation.js";
import { entriesFor, escapeGlob, proposeModules } from "./layout.js";
import { movedOutputs } from "./outputs.js";
import type { Proposal } from "./proposal.js";
import { sourceFolderOf } from "./source-folder.js";
import type { Survey } from "./survey.js";

/** A config for a project that already has SDL. */
export function proposeAdoption(reader: Reader, survey: Survey, codegen: Codegen | undefined): Proposal {
  const paths = survey.sources.map(({ path }) => path);
  const modules = proposeModules(reader, paths);
  const isInModule = pathMatcher(
    reader.cwd,
    modules.map(({ glob, path }) => glob ?? escapeGlob(path)),
  );
  const needsNaming = (path: string): boolean => isScript(path) && !/\.graphql\.[cm]?ts$/.test(path);
  const ignore = [...survey.ignoredByGit.keys()].filter(
    (path) => !needsNaming(path) && isInModule(join(reader.cwd, path)),
  );
  const outputs = movedOutputs(reader, modules, sourceFolderOf(reader, survey.scripts), codegen);
  const carried = codegen && carryOver(reader, codegen, survey);

  const { output = DEFAULT_OUTPUT, schema = DEFAULT_SCHEMA, server = DEFAULT_SERVER } = outputs;
  const [first] = modules;
  const example = first?.isFile ? posix.join(first.path, "..", output, first.name) : `${first?.path}/${output}`;
  const hasResolvers = survey.scripts.some(({ body }) => /resolvers/i.test(body));
  const edits = [
    ...(codegen ? exclusionEdits(reader.cwd, codegen.file, codegen.inputs, schema, server) : []),
    ...dependencyEdits(reader),
    `Type each module's resolvers with its own \`Resolvers\`, as in ${example}/resolvers.ts.`,
    `Make the schema with \`createSchema\` from ${server}.`,
    ...(carried?.edits ?? []),
  ];
  return {
    config: {
      modules: entriesFor(modules),
      ignore: ignore.map(escapeGlob),
      embedded: paths.filter(needsNaming).map(escapeGlob),
      ...outputs,
      ...carried?.settings,
      ...habitsOf(survey),
    },
    files: new Map(),
    notes: [
      {
        heading: "Left out of the schema",
        lines: [...survey.ignoredByGit].map(([path, reason]) => `${path}: ${reason}.`),
      },
      { heading: `Not carried over from ${codegen?.file}`, lines: carried?.dropped ?? [] },
      { heading: "Edits that remain", lines: edits },
    ],
    // The server needs gqlx's runtime.
    next: [
      ...(declaredSpec(reader, reader.cwd) ? [] : [addCommand(reader)]),
      hasResolvers ? "npx tsc --noEmit" : "npx gqlx scaffold",
    ],
  };
}
