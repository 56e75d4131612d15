// Random schemas in which every restricted name and description lists the audiences that may see it.
import type { Random } from "./schemas.js";

export const AUDIENCES = ["red", "green", "blue"];

/** Matches the names and texts that this audience must not see. */
export function marksUnknownTo(audience: string) {
  return new RegExp(`only_(?![a-z_]*${audience})\\w+`, "g");
}

/** The restricted union members, enum values and errors, so that a test's resolvers can return them. */
export interface RestrictedNames {
  readonly members: string[];
  readonly values: string[];
  readonly errors: [catalog: string, key: string][];
}

export function randomRestrictedSchema({ below, oneIn, pick, shuffled }: Random) {
  const pieces: string[] = [];
  const limited: RestrictedNames = { members: [], values: [], errors: [] };
  const times = (make: () => string, least = 1) => Array.from({ length: least + below(3) }, make).join(" ");
  const marker = (only: string[]) => `@audience(only: ${JSON.stringify(only)})`;
  let count = 0;
  const nameFor = (only: string[]) =>
    `${only.length < AUDIENCES.length ? `only_${only.join("_")}_` : "open"}${count++}`;

  /** A new schema element for the audiences in `outer`, or at random for only some of them. */
  function part(outer: string[], odds = 2) {
    const only = outer.length > 1 && oneIn(odds) ? shuffled(outer).slice(1 + below(outer.length - 1)) : outer;
    return { only, name: nameFor(only), mark: only === outer ? "" : marker(only), text: `"${nameFor(only)}"` };
  }
  function tags(only: string[]) {
    if (!oneIn(3)) return "";
    const arg = part(only);
    const name = nameFor(only);
    pieces.push(
      `"${nameFor(only)}" directive @${name}(open: String, ${arg.text} ${arg.name}: String ${arg.mark}) on OBJECT | FIELD_DEFINITION | ENUM_VALUE | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION`,
    );
    return `@${name}(open: "${nameFor(only)}", ${arg.name}: "${nameFor(arg.only)}")`;
  }
  /** A type that only these audiences reach, with or without its own @audience. An extension may add members. */
  function define(keyword: string, only: string[], first: string, member: (only: string[]) => string, more = "") {
    const name = nameFor(only);
    pieces.push(
      `"${nameFor(only)}" ${keyword} ${name} ${more} ${oneIn(2) ? marker(only) : ""} { ${first} ${times(() => member(only), 0)} }`,
    );
    const block = part(only);
    if (oneIn(2)) pieces.push(`extend ${keyword} ${name} ${block.mark} { ${times(() => member(block.only))} }`);
    return name;
  }
  function value(outer: string[], found: string[] = []) {
    const { only, name, mark, text } = part(outer);
    found.push(name);
    return `${text} ${name} ${mark} ${tags(only)}`;
  }
  function input(outer: string[], depth: number) {
    const { only, name, mark, text } = part(outer);
    const type = pick([
      () => `String! = "${nameFor(only)}"`,
      () => define("enum", only, "OPEN", value),
      () => (depth > 0 ? define("input", only, "open: Int", (inner) => input(inner, depth - 1)) : "Int"),
    ])();
    return `${text} ${name}: ${type} ${mark} ${tags(only)}`;
  }
  function catalog(only: string[]) {
    const [name, keys] = [nameFor(only), [] as string[]];
    const error = () => {
      const { only: inner, name: key, mark } = part(only);
      keys.push(key);
      return `"4${10 + below(8)}: ${nameFor(inner)}" ${key} ${mark}`;
    };
    const details = object(only, 0);
    pieces.push(
      `enum ${name} @errors ${marker(only)} { "400: Open" E${count++} @error(details: "${details}") ${times(error)} }`,
    );
    for (const key of keys) limited.errors.push([name, key]);
    return name;
  }
  function object(only: string[], depth: number): string {
    if (!oneIn(4)) return define("type", only, "open: Int", (inner) => field(inner, depth - 1), tags(only));
    const parent = part(only);
    pieces.push(`${parent.text} interface ${parent.name} ${parent.mark} { open: Int ${field(parent.only, -1)} }`);
    return define("type", only, "open: Int", (inner) => field(inner, depth - 1), `implements ${parent.name} @inherit`);
  }
  /** Below a depth of 0, a field is plain data. */
  function field(outer: string[], depth: number, isRoute = false): string {
    const { only, name, mark, text } = part(outer);
    if (depth < 0) return `${text} ${name}: Int ${mark} ${tags(only)}`;
    const args = times(() => input(only, 1), 0).replace(/.+/s, "($&)");
    const type = pick([() => "Int", () => object(only, depth), () => define("enum", only, "OPEN", value)])();
    const throws = oneIn(3) ? `@throws(errors: ["${catalog(only)}"])` : "";
    const route = isRoute
      ? `@http(method: POST, path: "/${name}", tags: ["${nameFor(only)}"]) @auth(scopes: ["${nameFor(only)}"])`
      : "";
    return `${text} ${name}${args}: ${type} ${mark} ${route} ${throws} ${tags(only)}`;
  }

  function member() {
    const { only, name, mark, text } = part(AUDIENCES, 1);
    limited.members.push(name);
    const [own, ofLink] = oneIn(2) ? [mark, ""] : ["", mark];
    pieces.push(
      `${text} type ${name} ${own} { open: Int ${field(only, -1)} }`,
      `extend union Hit ${ofLink} = ${name}`,
      `extend type ${name} implements Node ${ofLink}`,
    );
    return name;
  }
  times(member);
  pieces.push(
    "interface Node { open: Int } type Open implements Node { open: Int } union Hit = Open",
    `enum State { OPEN ${times(() => value(AUDIENCES, limited.values))} }`,
    `input Filter { state: State ${times(() => input(AUDIENCES, 1))} }`,
    `type Query { hit: Hit node: Node state(filter: Filter ${times(() => input(AUDIENCES, 0))}): [State] fail: Int @http(method: GET, path: "/fail") @throws(errors: ["${catalog(AUDIENCES)}"]) }`,
  );
  catalog(part(AUDIENCES).only);
  for (const root of ["Query", "Query", "Mutation"]) {
    const { only, mark } = part(AUDIENCES);
    pieces.push(`extend type ${root} ${mark} { ${times(() => field(only, 1, true))} }`);
  }
  return { pieces, limited };
}
