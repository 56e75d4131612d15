// The names inside the strings of gqlx's markers and of Federation's directives.
import { type DirectiveNode, Kind, type SelectionSetNode, type ValueNode } from "graphql";
import type { SourceText } from "../../../diagnostics/location.js";
import { sourceOfString } from "../../../features/http/source-of-string.js";
import { spanOf } from "../../../model/elements.js";
import type { SchemaLookup } from "../model/schema-lookup.js";
import type { Expectation, Name } from "./name.js";
import { parseUnfinished } from "./repair.js";

/** What a directive is written on. */
export interface DirectiveHost {
  readonly type?: string;
  readonly field?: string;
  /** The field's type as it is written. */
  readonly result?: string;
}

interface MarkerNames {
  readonly names: Name[];
  /** Each with the type that it selects from. */
  readonly selections: [SelectionSetNode, string][];
}

/** The strings in a value, a list of values, or the given key of an object. */
function stringsIn(node: ValueNode | undefined, key?: string): SourceText[] {
  if (node?.kind === Kind.LIST) return node.values.flatMap((item) => stringsIn(item, key));
  if (node?.kind === Kind.OBJECT) return stringsIn(node.fields.find(({ name }) => name.value === key)?.value);
  return node?.kind === Kind.STRING ? [sourceOfString({ value: node.value, span: spanOf(node) })] : [];
}

function selectionIn(text: SourceText): SelectionSetNode | undefined {
  const brace = text.body.trimStart().startsWith("{") ? "" : "{";
  const [operation] = parseUnfinished(text, -brace.length, text.body.length, brace + text.body);
  return operation?.kind === Kind.OPERATION_DEFINITION ? operation.selectionSet : undefined;
}

export function namesInMarker(
  schema: SchemaLookup,
  marker: string,
  node: DirectiveNode,
  { type = "", field = "", result = "" }: DirectiveHost,
): MarkerNames {
  const found: MarkerNames = { names: [], selections: [] };
  const strings = (argument: string, key?: string): SourceText[] =>
    stringsIn(node.arguments?.find(({ name }) => name.value === argument)?.value, key);
  function add(source: SourceText, start: number, text: string, rest: Omit<Name, "span" | "role" | "name">): void {
    const name = rest.kind === "type" ? schema.publicNameOf(text) : text;
    found.names.push({ ...rest, name, role: "use", span: { source, start, end: start + text.length } });
  }
  function addTypes(sources: readonly SourceText[], expected: Expectation): void {
    for (const source of sources) add(source, 0, source.body, { kind: "type", owner: "", expected });
  }
  function addSelections(sources: readonly SourceText[], parent: string): void {
    for (const selection of sources.map(selectionIn)) if (selection) found.selections.push([selection, parent]);
  }

  if (marker === "core") addTypes(strings("of"), { typeKinds: [] });
  else if (marker === "error") addTypes(strings("details"), { typeKinds: ["object"] });
  else if (marker === "errors") addTypes(strings("includes"), { catalog: "only", taken: [type] });
  else if (marker === "key" || marker === "requires") addSelections(strings("fields"), type);
  else if (marker === "provides") addSelections(strings("fields"), result);
  else if (marker === "audience") {
    const expected = { taken: strings("only").map(({ body }) => body) };
    for (const source of strings("only")) add(source, 0, source.body, { kind: "audience", owner: "", expected });
  } else if (marker === "throws") {
    const expected = { catalog: "with-errors", taken: strings("errors").map(({ body }) => body) } as const;
    for (const source of strings("errors")) {
      const [catalog = "", key] = source.body.split(".");
      add(source, 0, catalog, { kind: "type", owner: "", expected });
      const owner = schema.errorsOf(catalog).find((error) => error.key === key)?.catalog ?? catalog;
      if (key) add(source, catalog.length + 1, key, { kind: "value", owner, expected });
    }
  } else if (marker === "http") {
    addSelections(strings("select"), schema.publicNameOf(schema.field(type, field)?.type.name ?? result));
    addTypes(strings("events", "type"), { typeKinds: ["object"], parentType: result });
    for (const source of strings("path"))
      for (const { 0: text, index } of source.body.matchAll(/(?<=\{)\w+/g))
        add(source, index, text, { kind: "argument", owner: `${type}.${field}` });
  }
  return found;
}
