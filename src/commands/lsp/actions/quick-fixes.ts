// The code actions that carry out what a diagnostic's hint says.
import { join } from "node:path";
import type { SourceText, Span } from "../../../diagnostics/location.js";
import { quoted } from "../../../diagnostics/wording.js";
import { decode } from "../../../project/files/decode.js";
import type { Reader } from "../../../project/files/reader.js";
import { withManifestFix } from "../../build/fix/run.js";
import type { PlacedDiagnostic } from "../diagnostics/checker.js";
import { type Changes, type Replacement, replacementFor } from "../files/changes.js";
import { spanAt } from "../files/places.js";

export interface QuickFix {
  readonly title: string;
  readonly changes: Changes;
}

function suggestionsIn(hint: string): string[] {
  const [, list = ""] = /Did you mean ((?:"[^"\s]+"(?:, or |, | or )?)+)\?/.exec(hint) ?? [];
  return [...list.matchAll(/"([^"]+)"/g)].map(({ 1: word = "" }) => word);
}

/** A diagnostic can cover more than the wrong word, such as a field with its alias. Its message names that word. */
function replacementIn({ source, start, end }: Span, message: string, suggestion: string): Replacement | undefined {
  const text = source.body.slice(start, end);
  const pattern = /^@?[\w-]+$/.test(suggestion) ? /[\w-]+/g : /[^"\s]+/g;
  const words = [...text.matchAll(pattern)];
  const named = (message.match(/[\w-]+(?=")|(?<=@)\w+/g) ?? []).map((name) => words.find((word) => word[0] === name));
  const word = named.find(Boolean) ?? words[0];
  if (!word) return undefined;
  const at = start + word.index;
  const inserted = source.body[at - 1] === "@" ? suggestion.replace(/^@/, "") : suggestion;
  return { span: { source, start: at, end: at + word[0].length }, text: inserted };
}

function takeSuggestions(source: SourceText, diagnostic: PlacedDiagnostic, reader: Reader): QuickFix[] {
  const { hint, message, place, related } = diagnostic;
  const span = spanAt(source, place.range);
  // All uses of an unknown name are one diagnostic, so the fix covers the others that it lists.
  const otherUses = related.flatMap((other) => {
    const text = /is also used here/.test(other.message) ? reader.text(other.place.path) : undefined;
    return text ? spanAt(text, other.place.range) : [];
  });
  return suggestionsIn(hint).flatMap((suggestion) => {
    const replacements = [span, ...otherUses].flatMap((it) => replacementIn(it, message, suggestion) ?? []);
    const where = replacements.length > 1 ? ` in ${replacements.length} places` : "";
    return replacements.length > 0
      ? { title: `Change to ${quoted(suggestion)}${where}`, changes: { replacements } }
      : [];
  });
}

function editManifests({ fixes }: PlacedDiagnostic, reader: Reader): QuickFix[] {
  return fixes.flatMap((fix) => {
    const manifest = reader.text(join(fix.folder, "package.json"));
    const edited = manifest && withManifestFix(Buffer.from(manifest.body), fix);
    if (!manifest || !edited || typeof edited === "string") return [];
    return {
      title: `Add ${quoted(fix.key)} to ${quoted(fix.section)} in ${manifest.name}`,
      changes: { replacements: [replacementFor(manifest, decode(edited).text)] },
    };
  });
}

export function quickFixesFor(diagnostic: PlacedDiagnostic, reader: Reader): QuickFix[] {
  const source = reader.text(diagnostic.place.path);
  return [...(source ? takeSuggestions(source, diagnostic, reader) : []), ...editManifests(diagnostic, reader)];
}
