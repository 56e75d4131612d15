// A schema with overlapping interfaces and unions, operations that generators have mistyped, and random operations.
import {
  buildSchema,
  doTypesOverlap,
  getNamedType,
  isCompositeType,
  isLeafType,
  isUnionType,
  parse,
  validate,
} from "graphql";

export const ZOO = `
scalar Day
enum Diet { PLANTS RAW_MEAT }
interface Node { id: ID! }
interface Named { name: String }
interface Animal implements Node & Named { id: ID!, name: String, friend: Animal, age: Age }
type Lion implements Animal & Node & Named { id: ID!, name: String!, friend: Lion, age: Age!, mane: Boolean!, diet: Diet }
type Duck implements Animal & Node & Named { id: ID!, name: String, friend: Animal, age: Age, eggs: [[Int!]] }
type Wolf implements Animal & Node & Named { id: ID!, name: String, friend: Animal, age: Age, pack: [Wolf]! }
type Keeper implements Node & Named { id: ID!, name: String, hired: Day!, animals: [Animal!]!, favourite: Found }
type Pen implements Node { id: ID!, keepers: [Keeper!], size: Float }
type Known { years: Int!, months: Int! }
type Unknown { reason: String! }
union Age = Known | Unknown
union Found = Lion | Duck | Keeper | Pen
input Filter { diet: Diet = PLANTS, since: Day, ids: [ID!], limit: Int! = 3, name: String!, and: Filter }
input Target @oneOf { id: ID, filter: Filter }
type Query { node(id: ID): Node, animals(filter: Filter, target: Target, ids: [ID!], first: Int): [Animal!]!, search: [Found], keeper: Keeper!, lion: Lion }
type Mutation { feed(diet: Diet!): Animal! }
type Subscription { born: Animal }
`;

/** Each follows the shape of a report in the tracker of GraphQL Codegen (C) or of gql.tada (T), whose number it has. */
export const UNCONDITIONAL = `
query C695 { search { ...LionPart ...PenPart } }
query C1121 { node { id __typename ...IfLion ...IfDuck } }
query C1544 { search { ... on Animal { name } ... on Lion { mane } ... on Node { id } } }
query C1577 { lion { ...NodePart ...NamedPart } }
query C2956 { animals { ... on Lion { age { ... on Known { __typename years } } } ...LionAge } }
query C3950 { animals { ...IfLion } }
query C4890 { keeper { favourite { ...Nested } } }
query C6873 { animals { ... on Duck { __typename name eggs } } }
query C10276 { lion { ...AnimalPart } animals { ... on Duck { ...AnimalPart } } }
query C10481 { search { __typename ...LionPart } }
query T100 { search { ...Tagged ... on Pen { size } } }
query T365 { lion { mane ...TaggedAnimal } }
query T504 { keeper { ...WithIds ...WithNames } }
query aliased_typename { kind: __typename first: lion { is: __typename id } second: lion { name } }
query getURL($filter: Filter!, $target: Target, $ids: [ID!]!, $first: Int! = 1) { animals(filter: $filter, target: $target, ids: $ids, first: $first) { id } }
mutation Feed($diet: Diet!, $more: Diet = PLANTS) { feed(diet: $diet) { friend { name } } again: feed(diet: $more) { id } }
subscription BornSubscription { born { ... on Wolf { pack { id } } } }
fragment LionPart on Lion { mane diet }
fragment PenPart on Pen { size keepers { hired } }
fragment IfLion on Node { ... on Lion { mane } }
fragment IfDuck on Node { ... on Duck { eggs } }
fragment NodePart on Node { id }
fragment NamedPart on Named { name }
fragment LionAge on Animal { ... on Lion { age { ... on Known { __typename months } } } }
fragment Nested on Found { ... on Animal { friend { ...IfLion ...IfDuck } } }
fragment AnimalPart on Animal { id name }
fragment Tagged on Found { __typename ... on Lion { mane } }
fragment TaggedAnimal on Animal { __typename id }
fragment WithIds on Keeper { animals { id } }
fragment WithNames on Keeper { animals { name } }
fragment KeeperFragment on Keeper { hired }
`;

export const CONDITIONAL = `
query C2506($a: Boolean! = false) { ... @include(if: $a) { keeper { hired } } }
query C3836($a: Boolean!) { lion { id name @include(if: $a) ...Mane @include(if: $a) } }
query C10838($a: Boolean!) { animals { id ...Wrapped @skip(if: $a) } }
query C10881($a: Boolean!) { lion { ...MaybeMane } }
query C10898 { lion { id ...Deferred @defer } }
query C10918($a: Boolean!) { search { __typename ... on Lion @skip(if: $a) { mane } ... on Pen @include(if: $a) { id } } }
fragment Mane on Lion { mane }
fragment Wrapped on Animal { ... on Lion { ...Mane } }
fragment MaybeMane on Lion { id ...Mane @include(if: $a) }
fragment Deferred on Lion { id mane }
`;

export const zooSchema = buildSchema(`${ZOO} directive @defer(if: Boolean) on FRAGMENT_SPREAD | INLINE_FRAGMENT`);

/** A function that gives the same numbers, each below its argument, for the same seed. */
export function randomSource(seed: number) {
  let state = seed;
  return (below: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % below;
  };
}

/**
 * Valid queries named Q0, Q1 and so on, each with its own fragments. Their conditions use `$a` and `$b`. "plain" ones have
 * no conditions, no fragment on a union and no fragment directly inside another, whose fields Codegen loses.
 */
export function randomOperations(seed: number, count: number, kinds: "any" | "plain") {
  const random = randomSource(seed);
  const pick = (items) => items[random(items.length)];
  const composites = Object.values(zooSchema.getTypeMap()).filter(
    (type) => isCompositeType(type) && !type.name.startsWith("__"),
  );
  const directive = () =>
    kinds === "any" && random(3) === 0
      ? `@${pick(["skip", "include"])}(if: ${pick(["$a", "$b", "$a", "$b", "true", "false"])})`
      : "";
  const operations: string[] = [];
  while (operations.length < count) {
    const name = `Q${operations.length}`;
    const fragments: string[] = [];
    function selection(type, depth: number, isInFragment: boolean) {
      const fields = isUnionType(type) ? [] : Object.values(type.getFields());
      const usable = fields.filter((field) => depth > 0 || isLeafType(getNamedType(field.type)));
      const kind = random(depth > 0 && !(isInFragment && kinds === "plain") ? 10 : 7);
      if (kind === 0 || (kind < 7 && usable.length === 0 && depth === 0)) return `__typename ${directive()}`;
      if (kind < 7 && usable.length > 0) {
        const field = pick(usable);
        const inner = getNamedType(field.type);
        const alias = random(5) === 0 ? `my${field.name}: ` : "";
        return `${alias}${field.name} ${directive()} ${isLeafType(inner) ? "" : selectionSet(inner, depth - 1)}`;
      }
      const on = pick(
        composites.filter(
          (other) => doTypesOverlap(zooSchema, type, other) && (kinds === "any" || !isUnionType(other)),
        ),
      );
      const body = selectionSet(on, depth - 1, true);
      if (random(2) === 0) return `... on ${on.name} ${directive()} ${body}`;
      fragments.push(`fragment ${name}Part${fragments.length} on ${on.name} ${body}`);
      return `...${name}Part${fragments.length - 1} ${directive()}`;
    }
    const selectionSet = (type, depth: number, isInFragment = false) =>
      `{ ${Array.from({ length: 1 + random(3) }, () => selection(type, depth, isInFragment)).join(" ")} }`;
    const body = `${selectionSet(zooSchema.getQueryType(), 4)}\n${fragments.join("\n")}`;
    const variables = ["$a", "$b"]
      .filter((variable) => body.includes(variable))
      .map((variable) => `${variable}: Boolean!`);
    const text = `query ${name}${variables.length > 0 ? `(${variables})` : ""} ${body}`;
    if (validate(zooSchema, parse(text)).length === 0) operations.push(text);
  }
  return operations.join("\n");
}
