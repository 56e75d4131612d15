import { declareModule, type ModuleDeclarer } from "../../../compose/parse/declarations.js";
import type { MarkerNamer } from "../../../compose/parse/member-parser.js";
import type { SourceText } from "../../../diagnostics/place.js";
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

function stillServes({ source, markers }: Kept, now: SourceText, markerNamed: MarkerNamer): boolean {
  return (
    source.body === now.body &&
    source.origin?.source.body === now.origin?.source.body &&
    [...markers].every(([name, marker]) => markerNamed(name) === marker)
  );
}

/** Keeps what each file declares between builds, and parses again only the files that have changed. */
export class KeptDeclarations {
  readonly #byModule = new Map<string, ReadonlyMap<string, Kept>>();

  readonly declare: ModuleDeclarer = (module, markerNamed, into, problems) => {
    function parse(source: SourceText): Kept {
      const markers = new Map<string, string | undefined>();
      const declarations: Declarations = { types: [], directives: [], schemaBlocks: [] };
      const noting: MarkerNamer = (name) => markers.set(name, markerNamed(name)).get(name);
      declareModule(module, noting, declarations, problems, [source]);
      return { source, markers, declarations };
    }

    const kept = new Map<string, Kept>();
    for (const source of module.sources) {
      const known = this.#byModule.get(module.name)?.get(keyOf(source));
      const current = known && stillServes(known, source, markerNamed) ? known : parse(source);
      // A text that is not parsed again could not report its syntax error again.
      if (current === known || !problems.hasErrors) kept.set(keyOf(source), current);
      const { types, directives, schemaBlocks } = copyDeclarations(current.declarations, module);
      pushAll(into.types, types);
      pushAll(into.directives, directives);
      pushAll(into.schemaBlocks, schemaBlocks);
    }
    this.#byModule.set(module.name, kept);
  };
}
