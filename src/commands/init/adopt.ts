import { join, posix } from "node:path";
import { DEFAULT_OUTPUT, DEFAULT_SCHEMA, DEFAULT_SERVER } from "../../project/config/schema.js";
import { isCodeFile } from "../../project/files/file-kinds.js";
import { escapeGlob, pathMatcher } from "../../project/files/glob.js";
import type { Reader } from "../../project/files/reader.js";
import { foldersUpFrom, isWithin } from "../../util/paths.js";
import { convertCodegenConfig } from "./codegen/convert.js";
import { exclusionEdits } from "./codegen/inputs.js";
import type { Codegen } from "./codegen/targets.js";
import { detectSettings } from "./detect-settings.js";
import { addCommand, declaredSpec, dependencyEdits } from "./installation.js";
import { entriesFor, type ProposedModule, proposeModules } from "./layout.js";
import { type CodegenPaths, nonDefaultOutputs } from "./outputs.js";
import type { ProjectScan } from "./project-scan.js";
import type { Proposal, ProposedConfig } from "./proposal.js";
import { serverSourceFolder } from "./server-package.js";

/** The settings that say where the SDL is and where the generated files go. */
export function proposeLayout(
  reader: Reader,
  scan: ProjectScan,
  codegen: CodegenPaths | undefined,
  sourceFolder = serverSourceFolder(reader, scan),
  modules = proposeModules(
    reader,
    scan.sources.map(({ path }) => path),
  ),
): ProposedConfig {
  const paths = scan.sources.map(({ path }) => path);
  const isInModule = pathMatcher(
    reader.cwd,
    modules.map(({ glob, path }) => glob ?? escapeGlob(path)),
  );
  const needsEmbeddedEntry = (path: string): boolean => isCodeFile(path) && !/\.graphql\.[cm]?ts$/.test(path);
  const ignore = [...scan.excluded.keys()].filter(
    (path) => !needsEmbeddedEntry(path) && isInModule(join(reader.cwd, path)),
  );
  const outputs = nonDefaultOutputs(reader, modules, sourceFolder, codegen);
  // tsc would refuse or skip the generated files of a module that is not among its sources.
  const isOutsideSources = ({ path }: ProposedModule): boolean =>
    !isWithin(join(reader.cwd, sourceFolder), join(reader.cwd, path)) &&
    !foldersUpFrom(join(reader.cwd, path)).some(
      (folder) => !isWithin(folder, reader.cwd) && reader.kindOf(join(folder, "package.json")),
    );
  return {
    modules: entriesFor(modules, (module) =>
      isOutsideSources(module) ? posix.dirname(outputs.server ?? DEFAULT_SERVER) : undefined,
    ),
    ignore: ignore.map(escapeGlob),
    embedded: paths.filter(needsEmbeddedEntry).map(escapeGlob),
    ...outputs,
  };
}

/** A config for a project that already has SDL. */
export function proposeAdoption(reader: Reader, scan: ProjectScan, codegen: Codegen | undefined): Proposal {
  const layout = proposeLayout(reader, scan, codegen);
  const conversion = codegen && convertCodegenConfig(reader, codegen, scan);
  const { output = DEFAULT_OUTPUT, schema = DEFAULT_SCHEMA, server = DEFAULT_SERVER } = layout;
  const [first] = proposeModules(
    reader,
    scan.sources.map(({ path }) => path),
  );
  const [entry] = layout.modules ?? [];
  const sharedOutput = typeof entry === "object" ? entry.output : undefined;
  const parent = sharedOutput ?? (first?.isFile ? posix.join(first.path, "..", output) : undefined);
  const example = parent ? `${parent}/${first?.name}` : `${first?.path}/${output}`;
  const hasResolvers = scan.codeFiles.some(({ body }) => /resolvers/i.test(body));
  const edits = [
    ...(codegen ? exclusionEdits(reader.cwd, codegen.file, codegen.inputs, schema, server) : []),
    ...dependencyEdits(reader),
    `Type each module's resolvers with its own \`Resolvers\`, as in ${example}/resolvers.ts.`,
    `Create the schema with \`createSchema\` from ${server}.`,
    ...(conversion?.edits ?? []),
  ];
  return {
    config: { ...layout, ...conversion?.settings, ...detectSettings(scan) },
    files: new Map(),
    remarks: codegen?.target
      ? [
          "To move without these edits, delete gqlx.config.json and run `gqlx migrate`. It keeps your source files as they are.",
        ]
      : [],
    notes: [
      {
        heading: "Left out of the schema",
        lines: [...scan.excluded].map(([path, reason]) => `${path}: ${reason}.`),
      },
      { heading: `Not converted from ${codegen?.file}`, lines: conversion?.dropped ?? [] },
      { heading: "Remaining edits", lines: edits },
    ],
    // gqlx has to be a dependency, because the server imports its runtime.
    next: [
      ...(declaredSpec(reader, reader.cwd) ? [] : [addCommand(reader)]),
      hasResolvers ? "npx tsc --noEmit" : "npx gqlx scaffold",
    ],
  };
}
