import { join } from "node:path";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { concatenate } from "../../emit/bytes.js";
import { ImportScope } from "../../emit/typescript/import-scope.js";
import { Specifiers } from "../../emit/typescript/specifiers.js";
import type { Composition } from "../../model/composition.js";
import { type OutputFile, typeScriptFile } from "../codegen/outputs.js";
import type { CheckedClient } from "./check-client.js";
import { emitCodegenClient } from "./codegen/emit.js";
import { Documents } from "./documents.js";
import { ERROR_HELPERS, fragmentHelpers, TYPED } from "./helper-code.js";
import { lookupFunction } from "./lookup-function.js";
import { Names } from "./names.js";
import { typesPathOf } from "./paths.js";
import { OWN_HASHING, persist } from "./persisted.js";
import { ownStyle } from "./types/own-style.js";
import { claimNames, typesFileBlocks } from "./types-file.js";

/** The names in the generated code that an enum or an input must not hide. */
const RESERVED_NAMES = ["Array", "Incremental", "String"];

export function emitClient(whole: Composition, client: CheckedClient, diagnostics: Diagnostics): OutputFile[] {
  const { settings } = client;
  if (settings.codegen) return emitCodegenClient(whole, client, settings.codegen, diagnostics);
  const names = new Names();
  const scope = new ImportScope([...claimNames(client, names, diagnostics), ...RESERVED_NAMES]);
  const importer = { folder: settings.output, package: undefined };
  const style = ownStyle(client, { scope, importer, specifiers: new Specifiers(whole.project, diagnostics) });
  const documents = new Documents(client, names);
  const { metaOf, files } = persist(client, documents, OWN_HASHING);
  const blocks = typesFileBlocks(whole, client, { style, scope, documents, hasDocuments: true, metaOf }, diagnostics);

  const specifier = `./graphql${whole.project.config.importExtension}`;
  const lookup = lookupFunction(client, names, { functionName: "graphql", specifier, throwsIfUnknown: true });
  const index = [...lookup, TYPED, fragmentHelpers(settings.masking, "useFragment"), ERROR_HELPERS];
  return [
    { path: typesPathOf(settings), bytes: concatenate([scope.file([]), ...blocks.flatMap((block) => ["\n", block])]) },
    typeScriptFile(join(settings.output, "index.ts"), index.filter(Boolean).join("\n")),
    ...files,
  ];
}
