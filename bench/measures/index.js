/**
 * Each measure is the file of its name in this folder, and exports `measure(runs)`, which returns rows of the table.
 * `runs` is its default number of repeats. A slow measure runs only when it is named.
 */
export const measures = [
  { name: "first-build", about: "a build with no cache and no output yet", runs: 7 },
  { name: "migrated", about: "a first build that writes Codegen's own file", runs: 7 },
  { name: "nitrogql", about: "a first build of a server and of a client, beside nitrogql", runs: 5 },
  { name: "unchanged", about: "build and check when nothing changed", runs: 7 },
  { name: "reformatted", about: "check with no cache, after Prettier has rewritten every output", runs: 5 },
  { name: "unknown-names", about: "10,000 unknown names, beside a valid schema of that size", runs: 5 },
  { name: "staged", about: "check --staged beside a first build, and its git processes", runs: 7 },
  { name: "watch", about: "from saving one file to its output", runs: 9 },
  { name: "editor", about: "from a keystroke to diagnostics and to completion, beside GraphQL's own server", runs: 21 },
  { name: "tsc", about: "tsc over the generated files and typed resolvers", runs: 5 },
  { name: "workspace", about: "what tsc -b checks after an extension gains a field", runs: 1 },
  { name: "clients", about: "1,000 operations beside the client preset, and tsc over them", runs: 3 },
  { name: "query", about: "a query through createSchema, beside makeExecutableSchema", runs: 7 },
  { name: "batch", about: "a query with a batched field, beside a hand-written DataLoader", runs: 7 },
  { name: "entities", about: "_entities with 1,000 references, beside @apollo/subgraph", runs: 7 },
  { name: "route", about: "requests a second of a route, beside the same query through Yoga", runs: 5 },
  { name: "last-page", about: "the last page of a million rows in PostgreSQL, beside the first", runs: 201 },
  { name: "postgres", about: "five queries over PostgreSQL beside PostGraphile 4 and 5", runs: 101 },
  {
    name: "editor-memory",
    about: "the language server's memory over 1,000 edits (the peer needs 5 minutes or more)",
    runs: 1,
    isSlow: true,
  },
  { name: "tenfold", about: "a first build at ten times the size", runs: 3, isSlow: true },
];
