import { type ModuleParser, parseModule } from "../../../compose/parse/declarations.js";
import type { MarkerLookup } from "../../../compose/parse/member-parser.js";
import type { SourceText } from "../../../diagnostics/location.js";
import type { Declarations } from "../../../model/schema.js";
import { pushAll } from "../../../util/collections.js";
import { copyDeclarations } from "./copy-declarations.js";

/** The declarations of one SDL text, as parsed. Builds get copies, because composing mutates declarations. */
interface CacheEntry {
  readonly source: SourceText;
  /** The marker that each directive name in the text resolved to. This depends on the config. */
  readonly markers: ReadonlyMap<string, string | undefined>;
  readonly declarations: Declarations;
}

/** The key includes the offset, because a code file can embed several SDL texts. */
function keyOf({ path, origin }: SourceText): string {
  return `${origin?.offsetOf(0)} ${path}`;
}

function isReusable({ source, markers }: CacheEntry, now: SourceText, lookUpMarker: MarkerLookup): boolean {
  return (
    source.body === now.body &&
    source.origin?.source.body === now.origin?.source.body &&
    [...markers].every(([name, marker]) => lookUpMarker(name) === marker)
  );
}

/** Caches each file's declarations between builds, so that only changed files are parsed again. */
export class DeclarationCache {
  readonly #byModule = new Map<string, ReadonlyMap<string, CacheEntry>>();

  readonly declare: ModuleParser = (module, lookUpMarker, into, diagnostics) => {
    function parse(source: SourceText): CacheEntry {
      const markers = new Map<string, string | undefined>();
      const declarations: Declarations = { types: [], directives: [], schemaBlocks: [] };
      const recordingLookup: MarkerLookup = (name) => markers.set(name, lookUpMarker(name)).get(name);
      parseModule(module, recordingLookup, declarations, diagnostics, [source]);
      return { source, markers, declarations };
    }

    const entries = new Map<string, CacheEntry>();
    for (const source of module.sources) {
      const cached = this.#byModule.get(module.name)?.get(keyOf(source));
      const reportedBefore = diagnostics.reportCount;
      const current = cached && isReusable(cached, source, lookUpMarker) ? cached : parse(source);
      // Do not cache after a diagnostic, because a cached text would not report it in the next build.
      if (diagnostics.reportCount === reportedBefore) entries.set(keyOf(source), current);
      const { types, directives, schemaBlocks } = copyDeclarations(current.declarations, module);
      pushAll(into.types, types);
      pushAll(into.directives, directives);
      pushAll(into.schemaBlocks, schemaBlocks);
    }
    this.#byModule.set(module.name, entries);
  };
}
