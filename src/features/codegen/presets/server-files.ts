// Reads the files on which the server preset's output depends.
import { quoted } from "../../../diagnostics/wording.js";
import type { Composition } from "../../../model/composition.js";
import type { Reader } from "../../../project/files/reader.js";
import type { TypeReference } from "../../../project/type-reference.js";
import { MAPPER_SUFFIX, readMappers } from "../../../project/typescript/mappers.js";
import type { Output } from "../outputs.js";
import { type ResolverFile, ServerLayout } from "./server-layout.js";

export interface ServerPreset {
  readonly layout: ServerLayout;
  readonly files: readonly (ResolverFile & { readonly exists: boolean; readonly external: string | undefined })[];
  /** By the name of the schema type. */
  readonly mappers: ReadonlyMap<string, TypeReference>;
}

function mappersOf(layout: ServerLayout, { modules, types }: Composition, reader: Reader): Map<string, TypeReference> {
  const { mappersSuffix = MAPPER_SUFFIX } = layout.options;
  const paths = new Set(modules.flatMap(({ sources }) => sources.map(({ path }) => layout.mappersPathFor(path))));
  const mappers = new Map<string, TypeReference>();
  for (const mapper of [...paths].flatMap((path) => readMappers(reader, path, mappersSuffix))) {
    const type = types.get(mapper.name.slice(0, mapper.name.length - mappersSuffix.length));
    if (!type || type.root || !["object", "interface", "enum"].includes(type.kind)) continue;
    const other = mappers.get(type.name);
    mappers.set(type.name, other ?? mapper);
    if (!other) continue;
    reader.diagnostics.error("duplicate-model", {
      message: `${quoted(type.name)} has two mappers.`,
      at: mapper.span,
      related: [["The other is exported here.", other.span]],
      hint: "Keep one of the two.",
    });
  }
  return mappers;
}

export function readServerPreset(output: Output, composition: Composition, reader: Reader): ServerPreset {
  const layout = new ServerLayout(output);
  const files = layout.resolverFiles(composition).map((file) => {
    const exists = reader.kindOf(file.path) === "file";
    return { ...file, exists, external: layout.externalResolverOf(file, exists, composition) };
  });
  // The preset would write a stub. A build never writes the user's files, and without a word the field would be null.
  for (const file of files) {
    if (file.exists || file.external || !file.rootField || !layout.asksFor(file)) continue;
    reader.diagnostics.warn("missing-resolver", {
      message: `${quoted(file.coordinate)} has no resolver, because ${reader.display(file.path)} does not exist.`,
      at: file.rootField.span,
      hint: "Run `gqlx scaffold` to create the file.",
    });
  }
  return { layout, files, mappers: mappersOf(layout, composition, reader) };
}
