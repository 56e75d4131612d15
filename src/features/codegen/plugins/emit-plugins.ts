import type { Composition } from "../../../model/composition.js";
import { Imports } from "./mappings.js";
import { findPlugin, type RawOptions, validOptions } from "./options.js";
import { PluginContext } from "./plugin-context.js";
import { writeResolverTypes } from "./resolver-types.js";
import { writeSchemaTypes } from "./schema-types.js";
import { type SchemaView, schemaViewOf } from "./schema-view.js";
import { PluginVersion } from "./versions.js";

export interface Plugin {
  readonly name: string;
  /** The output's options, overridden by the plugin's own. */
  readonly options: RawOptions;
}

/** The text that the `add` plugins put at one place in the file. */
export function addedText(plugins: readonly Plugin[], place: "prepend" | "content" | "append"): string[] {
  return plugins
    .filter(({ name }) => name === "add")
    .flatMap(({ options }) => {
      const { content = [], placement = "prepend" } = validOptions(options, ["add"]);
      return placement === place ? [content].flat().map((text) => `${text.trim()}\n`) : [];
    });
}

/** Puts the text of the `add` plugins around a file's blocks. */
export function withAddedText(plugins: readonly Plugin[], imports: string, blocks: readonly string[]): string {
  const [before, content, after] = [
    addedText(plugins, "prepend"),
    addedText(plugins, "content"),
    addedText(plugins, "append"),
  ];
  return [...before, imports, ...content, ...blocks, ...after].filter(Boolean).join("\n");
}

/** The declarations that `typescript` and `typescript-resolvers` write, if they are among the plugins. */
export function pluginBlocks(
  view: () => SchemaView,
  plugins: readonly Plugin[],
  versions: Readonly<Record<string, string | undefined>>,
  imports: Imports,
): string[] {
  return plugins.flatMap(({ name, options }) => {
    const plugin = findPlugin(name);
    if (!plugin || plugin === "add") return [];
    const context = new PluginContext(
      view(),
      validOptions(options, [plugin]),
      new PluginVersion(versions[plugin]),
      imports,
    );
    return plugin === "typescript" ? writeSchemaTypes(context) : writeResolverTypes(context);
  });
}

/** The text of a TypeScript file that these plugins write, without gqlx's header. */
export function emitPlugins(composition: Composition, plugins: readonly Plugin[]): string {
  const imports = new Imports();
  const blocks = pluginBlocks(
    () => schemaViewOf(composition),
    plugins,
    composition.project.config.codegen?.versions ?? {},
    imports,
  );
  return withAddedText(plugins, imports.print(), blocks);
}
