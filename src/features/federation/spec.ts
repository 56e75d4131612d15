// The directives of Apollo Federation, by the version that introduced them.

export const NEWEST_MINOR_VERSION = 14;

const ANY_ELEMENT = `FIELD_DEFINITION | OBJECT | INTERFACE | UNION | ARGUMENT_DEFINITION | SCALAR | ENUM | ENUM_VALUE
  | INPUT_OBJECT | INPUT_FIELD_DEFINITION`;
const GUARDED_ELEMENT = "FIELD_DEFINITION | OBJECT | INTERFACE | SCALAR | ENUM";

/** A subgraph without `@link` has these. A field set is a string here, so that any other literal is refused. */
export const FEDERATION_1 = `
  directive @key(fields: String!, resolvable: Boolean = true) repeatable on OBJECT | INTERFACE
  directive @requires(fields: String!) on FIELD_DEFINITION
  directive @provides(fields: String!) on FIELD_DEFINITION
  directive @external(reason: String) on OBJECT | FIELD_DEFINITION
  directive @extends on OBJECT | INTERFACE
  directive @tag(name: String!) repeatable on ${ANY_ELEMENT} | SCHEMA`;

/** What each minor version of Federation 2 added. */
export const FEDERATION_2: ReadonlyMap<number, string> = new Map([
  [
    0,
    `${FEDERATION_1}
    directive @shareable repeatable on OBJECT | FIELD_DEFINITION
    directive @inaccessible on ${ANY_ELEMENT}
    directive @override(from: String!, label: String) on FIELD_DEFINITION`,
  ],
  [1, "directive @composeDirective(name: String) repeatable on SCHEMA"],
  [3, "directive @interfaceObject on OBJECT"],
  [
    5,
    `directive @authenticated on ${GUARDED_ELEMENT}
    directive @requiresScopes(scopes: [[String!]!]!) on ${GUARDED_ELEMENT}`,
  ],
  [6, `directive @policy(policies: [[String!]!]!) on ${GUARDED_ELEMENT}`],
  [
    8,
    `directive @context(name: String!) repeatable on INTERFACE | OBJECT | UNION
    directive @fromContext(field: String) on ARGUMENT_DEFINITION`,
  ],
  [
    9,
    `directive @cost(weight: Int!) on ARGUMENT_DEFINITION | ENUM | FIELD_DEFINITION | INPUT_FIELD_DEFINITION | OBJECT | SCALAR
    directive @listSize(
      assumedSize: Int, slicingArguments: [String!], sizedFields: [String!], requireOneSlicingArgument: Boolean = true
    ) on FIELD_DEFINITION`,
  ],
  [12, "directive @cacheTag(format: String!) repeatable on FIELD_DEFINITION | OBJECT"],
]);

/** The types that `@link` can import from Federation's spec. */
export const FEDERATION_TYPES: readonly string[] = ["FieldSet", "Scope", "Policy", "ContextFieldValue"];

export const LINK = `
  scalar Import
  enum Purpose { SECURITY EXECUTION }
  directive @link(url: String!, as: String, import: [Import], for: Purpose) repeatable on SCHEMA`;

/** `createSchema` adds these types. */
export const ADDED_TYPES: readonly string[] = ["_Any", "_Entity", "_Service"];
