import { type ModuleParser, parseModule } from "../../../compose/parse/declarations.js";
import type { MarkerLookup } from "../../../compose/parse/member-parser.js";
import type { SourceText } from "../../../diagnostics/location.js";
import type { Declarations } from "../../../model/schema.js";
import { pushAll } from "../../../util/collections.js";
import { copyDeclarations } from "./copy-declarations.js";

/** What a text declares, as it was parsed. No build gets these objects, since composing changes them. */
interface Kept {
  readonly source: SourceText;
  /** What each directive's name in it stood for, which the config decides. */
  readonly markers: ReadonlyMap<string, string | undefined>;
  readonly declarations: Declarations;
}

/** A script may hold several texts. */
function keyOf({ path, origin }: SourceText): string {
  return `${origin?.offsetOf(0)} ${path}`;
}

function stillServes({ source, markers }: Kept, now: SourceText, lookUpMarker: MarkerLookup): boolean {
  return (
    source.body === now.body &&
    source.origin?.source.body === now.origin?.source.body &&
    [...markers].every(([name, marker]) => lookUpMarker(name) === marker)
  );
}

/** Keeps what each file declares between builds, and parses again only the files that have changed. */
export class DeclarationCache {
  readonly #byModule = new Map<string, ReadonlyMap<string, Kept>>();

  readonly declare: ModuleParser = (module, lookUpMarker, into, diagnostics) => {
    function parse(source: SourceText): Kept {
      const markers = new Map<string, string | undefined>();
      const declarations: Declarations = { types: [], directives: [], schemaBlocks: [] };
      const noting: MarkerLookup = (name) => markers.set(name, lookUpMarker(name)).get(name);
      parseModule(module, noting, declarations, diagnostics, [source]);
      return { source, markers, declarations };
    }

    const kept = new Map<string, Kept>();
    for (const source of module.sources) {
      const known = this.#byModule.get(module.name)?.get(keyOf(source));
      const current = known && stillServes(known, source, lookUpMarker) ? known : parse(source);
      // A text that is not parsed again could not report its syntax error again.
      if (current === known || !diagnostics.hasErrors) kept.set(keyOf(source), current);
      const { types, directives, schemaBlocks } = copyDeclarations(current.declarations, module);
      pushAll(into.types, types);
      pushAll(into.directives, directives);
      pushAll(into.schemaBlocks, schemaBlocks);
    }
    this.#byModule.set(module.name, kept);
  };
}
