import { type DefinitionNode, isTypeDefinitionNode, isTypeExtensionNode, Kind, type NameNode, print } from "graphql";
import { SymbolKind } from "vscode-languageserver";
import { typeKindOf } from "../../../compose/parse/declarations.js";
import type { Span } from "../../../diagnostics/location.js";
import { KEYWORDS, spanOf } from "../../../model/elements.js";
import type { TypeKind } from "../../../model/schema.js";
import { type Place, placeOf } from "../files/places.js";
import type { ProjectModel } from "../model/project-model.js";
import { FILLER } from "../syntax/repair.js";

const MAX_WORKSPACE_SYMBOLS = 500;

const SYMBOL_KINDS: Readonly<Record<TypeKind, SymbolKind>> = {
  object: SymbolKind.Class,
  interface: SymbolKind.Interface,
  union: SymbolKind.Interface,
  enum: SymbolKind.Enum,
  input: SymbolKind.Struct,
  scalar: SymbolKind.TypeParameter,
};

export interface OutlineItem {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly detail: string;
  readonly whole: Place;
  readonly namePlace: Place;
  readonly children: readonly OutlineItem[];
}

function itemOf(
  node: { readonly loc?: unknown; readonly name?: NameNode | undefined },
  kind: SymbolKind,
  detail: string,
  children: readonly OutlineItem[] = [],
): OutlineItem[] {
  if (node.name?.value === FILLER) return [];
  const whole = placeOf(spanOf(node));
  const namePlace = node.name ? placeOf(spanOf(node.name)) : whole;
  return [{ name: node.name?.value ?? detail, kind, detail, whole, namePlace, children }];
}

export function outlineOf(definitions: readonly DefinitionNode[]): OutlineItem[] {
  return definitions.flatMap((node) => {
    if (node.kind === Kind.OPERATION_DEFINITION) return itemOf(node, SymbolKind.Function, node.operation);
    if (node.kind === Kind.FRAGMENT_DEFINITION)
      return itemOf(node, SymbolKind.Object, `fragment on ${node.typeCondition.name.value.replace(FILLER, "")}`);
    if (node.kind === Kind.DIRECTIVE_DEFINITION) return itemOf(node, SymbolKind.Operator, "directive");
    if (!isTypeDefinitionNode(node) && !isTypeExtensionNode(node)) return itemOf(node, SymbolKind.Namespace, "schema");
    const kind = typeKindOf(node);
    const fields = (("fields" in node && node.fields) || []).flatMap((field) =>
      itemOf(field, SymbolKind.Field, print(field.type).replace(FILLER, "")),
    );
    const values = (("values" in node && node.values) || []).flatMap((value) =>
      itemOf(value, SymbolKind.EnumMember, ""),
    );
    const detail = (isTypeExtensionNode(node) ? "extend " : "") + KEYWORDS[kind];
    return itemOf(node, SYMBOL_KINDS[kind], detail, [...fields, ...values]);
  });
}

export interface FoundSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  /** The module of a type, or the type of a member. */
  readonly containerName: string;
  readonly place: Place;
}

type Entry = readonly [name: string, kind: SymbolKind, container: string, span: Span, otherName?: string | undefined];

function* entriesIn(project: ProjectModel): Generator<Entry> {
  const snapshot = project.snapshot();
  if (!snapshot) return;
  const { types, directives } = snapshot.composition;
  for (const { name, kind, module, span, coreName, fields, inputFields, values } of types.values()) {
    yield [name, SYMBOL_KINDS[kind], module.name, span, coreName];
    for (const member of [...fields, ...inputFields, ...values])
      yield [member.name, kind === "enum" ? SymbolKind.EnumMember : SymbolKind.Field, name, member.span];
  }
  for (const { name, module, span } of directives.values()) yield [`@${name}`, SymbolKind.Operator, module.name, span];
  for (const client of snapshot.composition.project.config.clients) {
    const { operations, fragments } = project.clientView(snapshot, client);
    for (const { name, span } of operations) yield [name, SymbolKind.Function, "", span];
    for (const { name, type, span } of fragments) yield [name, SymbolKind.Object, type, span];
  }
}

/** Lower is better. Undefined unless the name has the query's letters in order. */
function rankOf(name: string, query: string): number | undefined {
  const text = name.toLowerCase();
  if (text.includes(query)) return text === query ? 0 : text.startsWith(query) ? 1 : 2;
  let at = 0;
  for (const letter of query) {
    at = text.indexOf(letter, at) + 1;
    if (at === 0) return undefined;
  }
  return 3;
}

/** A query with a dot, such as `User.na`, is matched against `Type.member`. */
export function findSymbols(projects: readonly ProjectModel[], text: string): FoundSymbol[] {
  const query = text.trim().toLowerCase();
  const found = projects.flatMap((project) =>
    [...entriesIn(project)].flatMap((entry) => {
      const [name, kind, container, , otherName] = entry;
      const rank = rankOf(query.includes(".") ? `${container}.${name}` : name, query) ?? rankOf(otherName ?? "", query);
      const isMember = kind === SymbolKind.Field || kind === SymbolKind.EnumMember;
      return rank === undefined || name === FILLER ? [] : { project, entry, rank: rank * 2 + Number(isMember) };
    }),
  );
  return found
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_WORKSPACE_SYMBOLS)
    .map(({ project, entry: [name, kind, containerName, span] }) => ({
      name,
      kind,
      containerName,
      place: project.currentPlaceOf(span),
    }));
}
