import { join, posix, resolve } from "node:path";
import { Kind } from "graphql";
import { GRAPHQL_SCALARS, libraryScalar } from "../../compose/scalars/graphql-scalars.js";
import { DEFAULT_SCHEMA, DEFAULT_SERVER } from "../../project/config/schema.js";
import { escapeGlob } from "../../project/files/glob.js";
import { Reader } from "../../project/files/reader.js";
import { unlessEmpty } from "../../util/collections.js";
import { isWithin, relativePath } from "../../util/paths.js";
import { proposeLayout } from "../init/adopt.js";
import { exclusionEdits, inputsOf } from "../init/codegen/inputs.js";
import { recordOf } from "../init/codegen/read.js";
import { definedTypes, detectSettings } from "../init/detect-settings.js";
import { packageFile } from "../init/installation.js";
import type { ProposedModule } from "../init/layout.js";
import { type ProjectScan, scanProject, sdlIn } from "../init/project-scan.js";
import type { ProposedConfig } from "../init/proposal.js";
import { sourceFolderOf } from "../init/source-folder.js";
import type { OutputSettings } from "./convert-output.js";
import type { FoundCodegen } from "./find-codegen.js";
import { isUnlisted, pluginVersions, unusualScalarTypes } from "./installed.js";
import type { Server } from "./servers.js";

/** The server's folder, with exactly the files that Codegen read as its schema. */
function scanServer(local: Reader, { sources }: Server, isOutput: (path: string) => boolean): ProjectScan {
  const own = sources.flatMap((source) => sdlIn({ ...source, name: local.display(source.path) }) ?? []);
  const paths = new Set(own.map(({ path }) => path));
  const scan = scanProject(local, { isOutput, isSchema: () => true });
  const others = [...scan.sources.map(({ path }) => path), ...scan.excluded.keys()].filter(
    (path) => !paths.has(path) && !isOutput(join(local.cwd, path)) && !/\.generated\./.test(path),
  );
  return { sources: own, excluded: new Map(others.map((path) => [path, ""])), codeFiles: scan.codeFiles };
}

/** For the modules preset, each folder directly in the output is a module, even if its SDL lies deeper. */
function presetModules(local: Reader, root: string, { outputs, sources }: Server): ProposedModule[] | undefined {
  const key = outputs.find(({ settings }) => settings.preset === "modules")?.key;
  const base = resolve(root, key ?? "");
  const paths = sources.map(({ path }) => relativePath(base, path).split("/"));
  if (key === undefined || paths.some(([first, second]) => first === ".." || second === undefined)) return undefined;
  const glob = posix.join(escapeGlob(local.display(base)), "*");
  return [...new Set(paths.map(([name = ""]) => name))].map((name) => ({
    name,
    path: local.display(join(base, name)),
    isFile: false,
    glob,
  }));
}

function withScalarTypes(settings: OutputSettings, root: string, scan: ProjectScan): OutputSettings {
  if (settings.preset !== "server" || settings.presetConfig?.scalarsModule === false) return settings;
  const scalars = definedTypes(scan).flatMap(([name, kind]) => (kind === Kind.SCALAR_TYPE_DEFINITION ? name : []));
  const overrides = { ...recordOf(settings.presetConfig?.scalarsOverrides) };
  for (const [name, type] of unusualScalarTypes(root, scalars))
    overrides[name] = { type, ...recordOf(overrides[name]) };
  return {
    ...settings,
    presetConfig: unlessEmpty({
      ...settings.presetConfig,
      ...(unlessEmpty(overrides) && { scalarsOverrides: overrides }),
    }),
  };
}

function asksForFederation({ config, plugins, presetConfig }: OutputSettings): boolean {
  const layers = [
    config,
    presetConfig?.typesPluginsConfig,
    ...(plugins ?? []).flatMap((entry) => Object.values(recordOf(entry))),
  ];
  return layers.some((options) => recordOf(options).federation === true);
}

/** The gqlx config for one server, and what the user has to change if Codegen stays for other outputs. */
export function configFor(
  reader: Reader,
  codegen: FoundCodegen,
  server: Server,
  keptKeys: readonly string[],
): { config: ProposedConfig; edits: string[] } {
  const { root, value } = codegen;
  // Errors about unreadable folders are left to the build, which reports them if they affect a module.
  const local = new Reader(reader.source, server.folder, reader.quietly().diagnostics);
  const outputPaths = new Set(Object.keys(recordOf(value.generates)).map((key) => resolve(root, key)));
  const isOutput = (path: string): boolean => outputPaths.has(path);
  const inputs = inputsOf(root, value).filter(
    ({ output }) => keptKeys.length > 0 && (output === undefined || keptKeys.includes(output)),
  );
  const scan = scanServer(local, server, isOutput);
  const compiled = sourceFolderOf(local, scan.codeFiles);
  // Where Codegen wrote into src/, that may be all that a deployment copies.
  const isInSrc = server.outputs.some(
    ({ key, typesResolvers }) => typesResolvers && isWithin(join(server.folder, "src"), resolve(root, key)),
  );
  const layout = proposeLayout(
    local,
    scan,
    { isOutput, inputs },
    compiled === "." && isInSrc ? "src" : compiled,
    presetModules(local, root, server),
  );
  const { resolveType, federation, ...detected } = detectSettings(scan);
  const outputs = server.outputs.map(
    ({ key, settings }) => [local.display(resolve(root, key)), withScalarTypes(settings, root, scan)] as const,
  );
  const usesServerPreset = outputs.some(([, { preset }]) => preset === "server");
  const usesLibrary =
    outputs.some(([, { preset, presetConfig }]) => preset === "server" && presetConfig?.scalarsModule !== false) &&
    definedTypes(scan).some(([name]) => libraryScalar(name));
  const fromRoot = (path: string): string => relativePath(root, resolve(server.folder, path));
  return {
    config: {
      $schema: packageFile(local, "dist/config.schema.json"),
      ...layout,
      ...detected,
      federation: federation || outputs.some(([, settings]) => asksForFederation(settings)) || undefined,
      codegen: {
        generates: Object.fromEntries(outputs),
        versions: unlessEmpty(pluginVersions(reader, root, usesServerPreset)),
      },
    },
    edits: [
      ...exclusionEdits(
        root,
        codegen.file,
        inputs,
        fromRoot(layout.schema ?? DEFAULT_SCHEMA),
        fromRoot(layout.server ?? DEFAULT_SERVER),
      ),
      ...(usesLibrary && isUnlisted(reader, server.folder, GRAPHQL_SCALARS)
        ? [
            `Add ${GRAPHQL_SCALARS} to the server's package.json, and run \`gqlx build\`. The preset took scalars from the installed copy, and gqlx uses only a listed one.`,
          ]
        : []),
    ],
  };
}
