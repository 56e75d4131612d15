import { dirname, join, resolve } from "node:path";
import type { ts } from "ts-morph";
import type { ReportedDiagnostic } from "../../../diagnostics/collector.js";
import { quoted } from "../../../diagnostics/wording.js";
import { Specifiers } from "../../../emit/typescript/specifiers.js";
import { typesResolvers } from "../../../features/codegen/outputs.js";
import { moduleSlicesOf } from "../../../model/module-slices.js";
import type { Plan } from "../../../pipeline.js";
import { GlobFinder } from "../../../project/files/glob.js";
import { openReader, type Reader } from "../../../project/files/reader.js";
import { isWithin, relativePath } from "../../../util/paths.js";
import { runBuild } from "../../build/run.js";
import { Workspace } from "../../scaffold/workspace.js";
import { applyMigration, failedMigration, type MigrationOptions, type MigrationReport } from "../apply.js";
import { withEdits } from "../file-edits.js";
import { installedVersion } from "../installed.js";
import { setJsonValue } from "../json-edits.js";
import { PendingEdits } from "../pending-edits.js";
import { typesOutputsOf } from "./codegen-names.js";
import { addExternalResolvers, hasDefaultLayout, joinMaps } from "./join-files.js";
import { Literals } from "./literals.js";
import { type Reference, ReferenceFinder } from "./references.js";
import { type ResolverUse, resolverUseOf } from "./resolver-uses.js";
import { type Place, ProjectRewriter } from "./rewrite-project.js";
import { addOwnSettings, describeNewValidation, dropCodegenKey } from "./settings.js";

export interface FinishOptions extends MigrationOptions {
  /** Empty for all modules. */
  readonly modules: readonly string[];
  readonly config?: string | undefined;
}

/** The names of the modules that are finished after this run. */
function finishedAfter(reader: Reader, { composition: { project } }: Plan, wanted: readonly string[]): string[] {
  const names = project.modules.map(({ name }) => name);
  for (const name of wanted.filter((other) => !names.includes(other))) {
    const hint = reader.diagnostics.suggester.hint(name, names, `The modules are: ${names.join(", ")}.`);
    reader.diagnostics.error("usage", { message: `There is no module named ${quoted(name)}.`, at: undefined, hint });
  }
  return project.modules.flatMap((module) =>
    wanted.length === 0 || wanted.includes(module.name) || !project.modulesWithoutTypes.has(module) ? module.name : [],
  );
}

/** Codegen's files work with any version, but these packages cannot even load gqlx's own types and its runtime. */
function refuseOldPackages(reader: Reader, folder: string): void {
  for (const [name, oldestMajor, supported] of [
    ["typescript", 5, "5.9"],
    ["graphql", 16, "16.11"],
  ] as const) {
    const version = installedVersion(reader, folder, name);
    if (version === undefined || !(Number.parseInt(version, 10) < oldestMajor)) continue;
    reader.diagnostics.error("cannot-migrate", {
      message: `The project has ${name} ${version}, which is too old for gqlx's own types.`,
      at: undefined,
      hint: `Upgrade to ${name} ${supported} or later, and run the command again. Until then, gqlx keeps writing Codegen's files.`,
    });
  }
}

/** The hand-written TypeScript files that could import the generated types, as one program. */
function loadSources(
  reader: Reader,
  { composition, files }: Plan,
): { checker: ts.TypeChecker; sources: ts.SourceFile[] } {
  const { config, modules } = composition.project;
  const workspace = new Workspace(reader.cwd, files);
  const tsconfig = workspace.tsconfigs.of(config.server);
  const folders = [
    config.root,
    ...modules.map(({ resolversFile }) => dirname(resolversFile)).filter((folder) => !isWithin(config.root, folder)),
  ];
  const finder = new GlobFinder(reader.quietly(), config.root, []);
  const found = folders.flatMap((folder) =>
    finder.filesIn(
      folder,
      (path) => /\.[cm]?tsx?$/.test(path),
      () => false,
    ),
  );
  const paths = [...new Set([...found.map(({ path }) => path), ...tsconfig.fileNames.map((name) => resolve(name))])];
  const own = paths.filter((path) => !workspace.isPlanned(path));
  const program = workspace.program(tsconfig, own);
  return { checker: program.getTypeChecker(), sources: own.flatMap((path) => program.getSourceFile(path) ?? []) };
}

function describePlaces(reader: Reader, places: readonly Place[]): string[] {
  const lines = places.map(({ node, reason }) => {
    const file = node.getSourceFile();
    const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
    return `${reader.display(resolve(file.fileName))}:${line + 1}:${character + 1} ${reason.replace(/^(?!gqlx)./, (letter) => letter.toUpperCase())}.`;
  });
  return [...new Set(lines)].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

/** Changes modules from Codegen's types to gqlx's own. */
export function runFinish(options: FinishOptions): MigrationReport {
  const reader = openReader();
  const failedBuild = (diagnostics: readonly ReportedDiagnostic[]): MigrationReport => ({
    ...failedMigration(reader),
    diagnostics,
  });
  const build = runBuild({ config: options.config, dryRun: true });
  if (!build.planned) return failedBuild(build.report.diagnostics);
  const { plan } = build.planned;
  const { config, modules } = plan.composition.project;
  const outputs = typesOutputsOf(plan.composition);
  const [main] = outputs;
  if (!main || !typesResolvers(main.output)) {
    reader.diagnostics.error("usage", {
      message: `There is nothing to finish: ${reader.display(config.path)} has no output with Codegen's resolver types.`,
      at: undefined,
      hint: "If the project still uses Codegen, remove that config and run `gqlx migrate` first.",
    });
  }
  refuseOldPackages(reader, config.root);
  const finished = finishedAfter(reader, plan, options.modules);
  if (!main || reader.diagnostics.hasErrors) return failedMigration(reader);
  const isLast = finished.length === modules.length;

  options.onProgress?.("Reading the project's TypeScript files.");
  const { checker, sources } = loadSources(reader, plan);
  const finder = new ReferenceFinder(checker, new Map(outputs.flatMap(({ files }) => [...files])));
  const found = sources.map((file) => finder.find(file));
  const literals = new Literals(checker, plan.composition.types);
  const uses = new Map<Reference, ResolverUse>();
  for (const reference of found.flatMap(({ references }) => references)) {
    const use = resolverUseOf(reference, literals);
    if (use) uses.set(reference, use);
  }

  const edits = new PendingEdits(reader);
  const notConverted = addOwnSettings(reader, edits, plan, main, [...uses.values()]);
  setJsonValue(edits, config.path, ["codegen", "finished"], finished);
  const trial = runBuild({ config: config.path, source: withEdits(edits.list()), dryRun: true });
  if (!trial.planned) return failedBuild(trial.report.diagnostics);
  const { composition, files } = trial.planned.plan;
  const target = {
    composition,
    slices: moduleSlicesOf(composition),
    generatedPaths: new Set(files.map(({ path }) => path)),
    specifiers: new Specifiers(composition.project, reader.quietly().diagnostics),
  };

  const rewriter = new ProjectRewriter(target, new Literals(checker, composition.types), found, uses);
  // A module's own resolvers.ts may be generated into the server file's folder.
  const isNameTaken = target.generatedPaths.has(join(dirname(config.server), "resolvers.ts"));
  const resolversFile =
    config.resolvers ?? join(dirname(config.server), isNameTaken ? "all-resolvers.ts" : "resolvers.ts");
  const joinings = isLast
    ? rewriter.rewire(resolversFile, main.preset !== undefined && hasDefaultLayout(main.preset))
    : [];
  rewriter.rewriteReferences(isLast);
  const dropsCodegen = isLast && !rewriter.hasReferencesLeft;
  rewriter.save(edits, dropsCodegen);

  const remaining: string[] = [];
  const needsJoinedFile =
    isLast && joinings.every(({ kind }) => kind === "preset") && (main.preset ? hasDefaultLayout(main.preset) : true);
  if (needsJoinedFile) {
    setJsonValue(edits, config.path, ["resolvers"], relativePath(config.root, resolversFile));
    if (main.preset) addExternalResolvers(edits, main.preset, composition);
    for (const [module, maps] of main.preset ? [] : rewriter.mapsByModule()) {
      const reason = `export this map, and add it to \`resolvers\` in ${reader.display(module.resolversFile)}`;
      rewriter.places.push(
        ...joinMaps(edits, checker, composition, module, maps).map(({ node }) => ({ node, reason })),
      );
    }
  }
  if (isLast && joinings.length === 0) {
    const source = needsJoinedFile ? `, with \`resolvers\` from ${reader.display(resolversFile)}` : "";
    remaining.push(
      `Build the schema with createSchema from ${reader.display(config.server)}${source}. Only that call checks that no resolver is missing.`,
    );
  }
  if (dropsCodegen) dropCodegenKey(edits, trial.planned.plan);
  else if (isLast)
    remaining.push(
      "gqlx still writes Codegen's files, because code refers to them. Change those places, and run `gqlx migrate --finish` again.",
    );
  if (dropsCodegen && !config.strict)
    remaining.push('Once the project compiles, consider "strict": true in the config.');

  const notes = [
    { heading: "Not converted", lines: notConverted },
    {
      heading: "Changes in behavior",
      lines: isLast ? describeNewValidation(composition, main, [...uses.values()]) : [],
    },
    { heading: "Places that need you", lines: describePlaces(reader, rewriter.places) },
    { heading: "Left for you to do", lines: remaining },
  ];
  return applyMigration(
    reader,
    { edits: edits.list(), configs: [config.path], typecheckFolders: [main.folder], notes },
    options,
  );
}
