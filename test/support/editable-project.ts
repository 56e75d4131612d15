// A project in which each part has several versions. An edit replaces one part with another of its versions.
// Each list below holds the versions of one part, and the project starts with the first of each.

const ROUTE = [
  'extend type Query { tag(id: ID!): Tag @http(method: GET, path: "/tags/{id}") }',
  `extend type Query {
        tag(key: ID @header(name: "X-Key")): Tag @http(method: POST, path: "/tag", select: "name", status: 201, tags: ["t"])
      }`,
  'extend type Query { tag: Tag @http(method: GET, path: "/tag") @audience(only: ["staff"]) @throws(errors: ["Failure"]) }',
  "",
];

const STREAM = [
  "",
  'type Subscription { nodes: Tag @http(method: GET, path: "/stream", event: "tag", message: "Sent") }',
  `union Move = Tag | Shelf
      type Subscription { moves: Move @http(method: GET, path: "/stream", events: [{ type: "Tag", name: "tagged" }]) }`,
];

/** Most of these parts affect the generated files of another module. */
const SDL = {
  "modules/low/schema.graphql": [
    [
      "type User { id: ID! }",
      '"A user" type User { id: ID!, nick: String }',
      "type UserCore @core { id: ID! }",
      'type Account @core(of: "User") { id: ID!, key: Int @hidden }',
      "type User { message: String }",
      'type User @model(type: "./row.ts#Row") { id: ID! }',
      'type User @auth(scopes: ["users"]) { id: ID! @property(name: "user_id") }',
      'type User { id: ID!, salary: Int @audience(only: ["staff"]) }',
    ],
    [
      "interface Node { id: ID! }",
      "interface Node @resolver { id: ID! }",
      "interface Node { id: ID!, label(short: Boolean): String }",
    ],
    ["type Edge { node: Node }", "type Edge { node: Node @resolver }", "type Edge { node: Node @auth }"],
    [
      "enum Color { RED }",
      "enum Color @errors { RED }",
      'enum Color @errors { RED @error(code: "red") }',
      'enum Color @errors(includes: ["Failure"]) { RED }',
    ],
    ["input Filter { id: ID }", "input Filter @oneOf { id: ID }", 'input Filter { id: ID @property(name: "key") }'],
    [
      "enum Failure @errors(base: 100) { GONE LOCKED }",
      "enum Failure @errors(base: 100) { GONE EXPIRED }",
      'enum Failure @errors(base: 100, includes: ["StandardError"]) { GONE TAKEN EXPIRED }',
      'enum Failure @errors(base: 100, prefix: "low", status: 409, recovery: AUTO) { GONE TAKEN @error(number: 150) }',
      'enum Failure @errors(base: 100) { GONE @error(status: 404, message: "No {id}", recovery: NEVER) }',
      'enum Failure @errors(base: 100) { GONE @error(details: "Reason") } type Reason { text: String }',
    ],
    ["type Query { node(filter: Filter): Node }", "type Query { node: Node, edge: Edge }"],
    ["", "type Secret @hidden { id: ID }", "scalar When"],
    ["directive @tag(by: Filter) on OBJECT", "directive @tag(by: Filter) on OBJECT schema { query: Query }"],
    [
      "type Tag @sortable { name: String }",
      "type Tag @sortable @filterable { name: String, rank: Int }",
      "type TagCore @core @sortable @property(case: SNAKE_CASE) { name: String, fullName: String }",
    ],
  ],
  "modules/mid/schema.graphql": [
    ["", "extend type User { color: Color }", "extend type User { edges: [Edge!], color(filter: Filter): Color }"],
    [
      "",
      'extend type Query { me: User @throws(errors: ["Failure"]) }',
      'extend type Query { me: User @throws(errors: ["Failure.GONE"]) @auth(scopes: ["me"]) }',
      "extend type Query { me: User }",
    ],
    ["type Shelf { edge: Edge }", "type Shelf { owner: User, color: Color }"],
    ["", "type Box implements Node @inherit { size: Int }"],
    ["scalar When type Log { at: When }", "scalar When"],
    [
      "extend type Query { tags: [Tag!]! @paginate }",
      "extend type Query { tags: [Tag!]! @paginate(default: 5, max: 50, orderBy: [NAME_DESC]) }",
      "extend type Query { tags(userId: ID): [Tag!]! @tag2 } directive @tag2 on FIELD_DEFINITION",
    ],
    ["", "enum ShelfError @errors(base: 200) { FULL }", "extend enum Failure { CROWDED }"],
  ],
  "modules/top/schema.graphql": [
    ["", "type Book implements Node @inherit { title: String! }", "type Book implements Node @inherit { pages: Int }"],
    ["", "extend enum Color { BLUE }", 'extend enum Color { DARK_BLUE @audience(only: ["staff"]) }'],
    ["", "input Range { from: Int } extend input Filter { range: Range }"],
    [
      "type Note @filterable { text: String } extend type Query { shelf: Shelf }",
      "type Note @filterable { text: String } extend type Query { shelf(filter: Filter): Shelf, when: When }",
    ],
    ROUTE,
    STREAM,
  ],
};

/** The versions of each config key. `undefined` leaves the key out. */
const CONFIG = {
  modules: [["modules/*"], ["modules/*", { name: "addOn", path: "add-on", context: "./types.ts#AddOnContext" }]],
  ignore: [undefined, ["modules/spare"]],
  embedded: [undefined, ["**/embedded.ts"]],
  schema: [undefined, "api/schema.graphql"],
  server: [undefined, "api/schema.ts"],
  resolvers: [undefined, "api/resolvers.ts"],
  output: [undefined, "gen"],
  context: [undefined, "./types.ts#Context"],
  scalars: [undefined, { When: "Date" }, { When: { input: "Date", output: "string" } }],
  models: [undefined, { Shelf: "./modules/low/row.ts#Row" }, { Shelf: "./modules/low/row.ts#Row | {}" }],
  resolveType: [undefined, true],
  audiences: [undefined, ["staff"], ["staff", "guest"]],
  errorFormat: [undefined, "result", "flat", "numeric"],
  errorsAs200: [undefined, true],
  openapi: [undefined, { title: "Shelves", version: "2.0.0" }],
  importExtension: [undefined, ".ts", ""],
  strict: [undefined, true],
  textFilters: [undefined, true],
  enums: [undefined, "enum"],
  enumKeys: [undefined, "pascal"],
  ownDirectives: [undefined, ["sortable"]],
  duplicates: [undefined, "merge"],
  dependencies: [undefined, "warn"],
  extensions: [undefined, "core-only"],
  federation: [undefined, true],
  subgraphs: [undefined, {}],
  codegen: [undefined, { generates: { "api/types.ts": { plugins: ["typescript"] } } }],
  clients: [
    undefined,
    [{ documents: "web", output: "web/gql" }],
    [{ documents: "web", output: "api/gql", masking: true }],
  ],
};

/** This is valid only with `"duplicates": "merge"`. */
const DUPLICATE_TYPE = [undefined, "type Page { size: Int } type Page { index: Int }"];

/** With packages, this is valid only with `"dependencies": "warn"`. It is never valid with `"extensions": "core-only"`. */
const UNLISTED_PACKAGE = [undefined, "extend type Spare { count: Int }"];

/** Files that come and go. */
const OPTIONAL_FILES = {
  "modules/extra/schema.graphql": [undefined, "enum ExtraError @errors(base: 300) { SPOILED }"],
  "web/page.ts": [undefined, "graphql(`query Page { node { ...Id } }`);", "graphql(`query Page { node { id } }`);"],
  "add-on/resolvers/AddOn.ts": [undefined, "export const AddOn = {};"],
  "modules/top/repeated.graphql": DUPLICATE_TYPE,
  "modules/top/unlisted.graphql": UNLISTED_PACKAGE,
};

const FIXED_FILES = {
  "package.json": '{ "type": "module" }',
  "types.ts": "export type Context = {}; export type AddOnContext = {};",
  "add-on/schema.graphql": "type AddOn { id: ID }",
  "add-on/resolvers/README.md": "",
  "modules/extra/README.md": "",
  "web/id.graphql": "fragment Id on Node { id }",
  "modules/low/row.ts": "export type Row = {};",
  "modules/low/embedded.ts": "export default gql`type Embedded { id: ID }`;",
  "modules/spare/schema.graphql": "type Spare { id: ID } union SparePart = Spare",
};

export const PACKAGE_MANIFESTS = {
  "modules/low/package.json": '{ "name": "low" }',
  "modules/mid/package.json": '{ "name": "mid", "dependencies": { "low": "*" } }',
  "modules/spare/package.json": '{ "name": "spare" }',
  "modules/top/package.json": '{ "name": "top", "dependencies": { "low": "*", "mid": "*" } }',
};

export interface Part {
  readonly file: string;
  readonly configKey?: string;
  readonly versions: readonly unknown[];
}

export const PARTS: readonly Part[] = [
  ...Object.entries(SDL).flatMap(([file, parts]) => parts.map((versions) => ({ file, versions }))),
  ...Object.entries(CONFIG).map(([configKey, versions]) => ({ file: "gqlx.config.json", configKey, versions })),
  ...Object.entries(OPTIONAL_FILES).map(([file, versions]) => ({ file, versions })),
];

function edit(versions: readonly unknown[], index: number) {
  return { part: PARTS.find((part) => part.versions === versions), version: versions[index] };
}

function editTo(sdl: string) {
  return { part: PARTS.find((part) => part.versions.includes(sdl)), version: sdl };
}

/** Edits that depend on each other, which a random order would seldom produce. */
export const OPENING_EDITS = [
  ...[1, 0].map((index) => edit(CONFIG.resolveType, index)),
  // These keys decide only whether the project is valid.
  edit(CONFIG.federation, 1),
  edit(CONFIG.subgraphs, 1),
  edit(CONFIG.federation, 0),
  edit(CONFIG.dependencies, 1),
  edit(UNLISTED_PACKAGE, 1),
  edit(CONFIG.dependencies, 0),
  edit(CONFIG.extensions, 1),
  edit(UNLISTED_PACKAGE, 0),
  edit(CONFIG.dependencies, 0),
  // A type changes that another module only returns.
  editTo("extend type Query { me: User }"),
  editTo("type User { message: String }"),
  // An interface gains an implementer that its own package cannot import.
  editTo("type Box implements Node @inherit { size: Int }"),
  // A catalog that another module uses gains an error through the catalog that it includes.
  editTo("type Shelf { owner: User, color: Color }"),
  editTo('enum Color @errors(includes: ["Failure"]) { RED }'),
  editTo("enum Failure @errors(base: 100) { GONE EXPIRED }"),
  // The route changes, goes and comes back, first without audiences and then with one.
  ...[1, 3, 0].map((index) => edit(ROUTE, index)),
  edit(CONFIG.audiences, 1),
  ...[2, 3, 0].map((index) => edit(ROUTE, index)),
  // The numeric format has options of its own.
  edit(CONFIG.errorFormat, 3),
  edit(CONFIG.errorsAs200, 1),
  ...[1, 2, 0].map((index) => edit(STREAM, index)),
  edit(CONFIG.errorsAs200, 0),
  edit(CONFIG.errorFormat, 1),
  edit(CONFIG.openapi, 1),
  edit(CONFIG.audiences, 0),
  edit(CONFIG.audiences, 1),
  edit(CONFIG.duplicates, 1),
  edit(DUPLICATE_TYPE, 1),
  edit(CONFIG.duplicates, 0),
];

/** The text of each source file, by path, with the chosen version of each part. */
export function sourcesOf(chosen: ReadonlyMap<Part, unknown>): Record<string, string> {
  const sources: Record<string, string> = { ...FIXED_FILES };
  const config = {};
  for (const [{ file, configKey }, version] of chosen) {
    if (configKey) config[configKey] = version;
    else if (version !== undefined) sources[file] = `${sources[file] ?? ""}${version}\n`;
  }
  return { ...sources, "gqlx.config.json": JSON.stringify(config) };
}
