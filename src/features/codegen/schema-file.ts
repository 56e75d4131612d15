// The output of Codegen's `schema-ast` plugin.
import { BUILT_IN_DIRECTIVES } from "../../compose/parse/predefined-directives.js";
import { printSdl } from "../../emit/sdl.js";
import type { Composition } from "../../model/composition.js";
import type { Element, InputValue } from "../../model/schema.js";
import { generatedHeader } from "../../project/files/generated-header.js";
import type { OutputFile } from "./outputs.js";
import { addedText, type Plugin } from "./plugins/emit-plugins.js";

function withBuiltInUses<Item extends Element & { readonly args?: readonly InputValue[] }>(item: Item): Item {
  const directives = item.directives.filter(({ name }) => BUILT_IN_DIRECTIVES.has(name));
  return { ...item, directives, ...(item.args && { args: item.args.map(withBuiltInUses) }) };
}

/** The definitions of the project's own directives stay, and their uses go. */
function withoutDirectiveUses(composition: Composition): Composition {
  const types = [...composition.types.values()].map((type) => ({
    ...withBuiltInUses(type),
    fields: type.fields.map(withBuiltInUses),
    inputFields: type.inputFields.map(withBuiltInUses),
    values: type.values.map(withBuiltInUses),
  }));
  return {
    ...composition,
    types: new Map(types.map((type) => [type.name, type])),
    directives: new Map([...composition.directives].map(([name, directive]) => [name, withBuiltInUses(directive)])),
    schemaBlock: composition.schemaBlock && withBuiltInUses(composition.schemaBlock),
  };
}

/** A notice in a block string would become the first definition's description, or clash with the one that it has. */
function asComment(text: string): string {
  const [, notice] = /^"""((?:(?!""").)*)"""\n$/s.exec(text) ?? [];
  return notice === undefined ? text : `${notice.trim().replace(/^/gm, "# ")}\n`;
}

export function emitSchemaFile(composition: Composition, path: string, plugins: readonly Plugin[]): OutputFile {
  const keepsUses = plugins.some(({ name, options }) => name === "schema-ast" && options.includeDirectives === true);
  const before = [...addedText(plugins, "prepend"), ...addedText(plugins, "content")].map(asComment);
  const header = `${[generatedHeader("#"), ...before].join("\n")}\n`;
  const after = addedText(plugins, "append").map((text) => Buffer.from(`\n${asComment(text)}`));
  const sdl = printSdl(keepsUses ? composition : withoutDirectiveUses(composition), header);
  return { path, bytes: Buffer.concat([sdl, ...after]) };
}
