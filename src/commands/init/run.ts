import { join } from "node:path";
import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { readConfig } from "../../project/config/config.js";
import { CONFIG_NAME } from "../../project/config/find.js";
import { openReader, type Reader } from "../../project/files/reader.js";
import { unmarkedSdlIn } from "../../project/skipped-files.js";
import { proposeAdoption } from "./adopt.js";
import { readCodegenConfig } from "./codegen/read.js";
import { interpretCodegen } from "./codegen/targets.js";
import { withDependencyWarnings } from "./dependencies.js";
import { EDITOR_CONFIG, editorConfigText, existingEditorConfig } from "./editor-config.js";
import { packageFile } from "./installation.js";
import { scanProject } from "./project-scan.js";
import { ProjectWriter } from "./project-writer.js";
import type { NoteSection, Proposal } from "./proposal.js";
import { proposeStarter } from "./starter/propose.js";

interface InitOptions {
  /** Whether a new project is a workspace. */
  readonly workspace: boolean;
  /** Called only if the project has no GraphQL config. */
  readonly wantsEditorConfig: () => Promise<boolean>;
}

interface InitReport {
  readonly diagnostics: readonly ReportedDiagnostic[];
  readonly created: readonly string[];
  readonly notes: readonly NoteSection[];
  readonly next: readonly string[];
}

function propose(reader: Reader, workspace: boolean): Proposal | undefined {
  const config = readCodegenConfig(reader);
  const codegen = config && interpretCodegen(reader.cwd, config);
  // A separate reader discards errors about unreadable folders. The build reports them if they affect a module.
  const scan = scanProject(openReader(reader.cwd), codegen);
  const read = new Set([...scan.sources.map(({ path }) => path), ...scan.excluded.keys()]);
  const unmarked = scan.codeFiles.flatMap((file) => (!read.has(file.name) && unmarkedSdlIn(file)) || []);
  // A starter project would be no help to someone whose whole schema is in such strings.
  for (const input of unmarked) reader.diagnostics[scan.sources.length > 0 ? "warn" : "error"]("skipped-file", input);
  if (scan.sources.length > 0) {
    const proposal = proposeAdoption(reader, scan, codegen);
    return { ...proposal, config: withDependencyWarnings(join(reader.cwd, CONFIG_NAME), proposal.config) };
  }
  if (unmarked.length > 0) return undefined;
  if (!codegen) return proposeStarter(reader, workspace);
  reader.diagnostics.error("no-modules", {
    message: "This project uses GraphQL Codegen, but has no SDL in this folder.",
    at: { file: codegen.file },
    hint: "gqlx types a server's resolvers from its SDL. Run `gqlx init` in the folder that contains the SDL.",
  });
  return undefined;
}

/** Sets up the current folder, but does not build it. */
export async function runInit({ workspace, wantsEditorConfig }: InitOptions): Promise<InitReport> {
  const reader = openReader();
  const { cwd: root, diagnostics } = reader;
  const configPath = join(root, CONFIG_NAME);
  const hasConfig = reader.kindOf(configPath) !== undefined;
  const proposal = hasConfig ? undefined : propose(reader, workspace);
  const ownEditorConfig = existingEditorConfig(reader);
  const withEditorConfig = !diagnostics.hasErrors && !ownEditorConfig && (await wantsEditorConfig());

  const writer = new ProjectWriter(reader);
  const remarks = hasConfig ? [`${CONFIG_NAME} already exists and was not changed.`] : [];
  if (workspace && !proposal?.files.size) remarks.push("--workspace had no effect, because this is not a new project.");
  if (proposal) remarks.push(...writer.apply(proposal));

  const config = withEditorConfig && !diagnostics.hasErrors ? readConfig(reader, configPath) : undefined;
  if (config) writer.create(EDITOR_CONFIG, editorConfigText(reader, reader.display(config.schema)));
  else if (!ownEditorConfig)
    remarks.push(
      `To make editors recognize gqlx's directives, run \`gqlx init --editor\`. It writes ${EDITOR_CONFIG}.`,
    );
  else if (!hasConfig)
    remarks.push(
      `To make editors recognize gqlx's directives, add ${packageFile(reader, "directives.graphql")} to \`schema\` in ${ownEditorConfig}.`,
    );

  const notes = [
    ...(proposal?.notes ?? []),
    { heading: "Good to know", lines: [...(proposal?.remarks ?? []), ...remarks] },
  ];
  return {
    diagnostics: diagnostics.list(),
    created: writer.created,
    notes,
    next: proposal?.next ?? ["npx gqlx check"],
  };
}
