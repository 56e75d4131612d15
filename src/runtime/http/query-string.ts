// Reads lists and input objects from keys such as `ids[]`, `items[0][name]` and `range.min`. The argument's type
// decides what each key means, which a general parser such as qs has to guess.
import {
  type GraphQLInputObjectType,
  type GraphQLInputType,
  getNullableType,
  isInputObjectType,
  isListType,
} from "graphql";
import { invalidInput, invalidParameter } from "./errors.js";
import { isNested, type Parameter, parseTexts } from "./text-values.js";

/** One `key=text` pair. */
interface Entry {
  readonly key: string;
  readonly text: string;
  /** The part of the key that has not been read yet, such as `[0][name]`. */
  readonly rest: string;
}

/** The pairs of a query string, by the name that their keys start with. */
export type Query = ReadonlyMap<string, readonly Entry[]>;

const MAX_DEPTH = 32;
const STEP = /^(?:\[([^[\]]*)\]|\.([^.[\]]+))/;

function addTo<Key>(groups: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  const group = groups.get(key);
  if (group) group.push(entry);
  else groups.set(key, [entry]);
}

export function readQuery({ searchParams }: URL): Query {
  const query = new Map<string, Entry[]>();
  for (const [key, text] of searchParams) {
    const end = key.search(/[.[]|$/);
    addTo(query, key.slice(0, end), { key, text, rest: key.slice(end) });
  }
  return query;
}

function invalidKey({ key }: Entry, reason: string): Error {
  return invalidParameter({ in: "query", name: key }, reason);
}

/** Takes the next index or field name from an entry's key. */
function nextStep(entry: Entry): [step: string, inner: Entry] {
  const match = STEP.exec(entry.rest);
  if (!match) throw invalidKey(entry, "is unknown.");
  return [match[1] ?? match[2] ?? "", { ...entry, rest: entry.rest.slice(match[0].length) }];
}

function readObject(
  entries: readonly Entry[],
  type: GraphQLInputObjectType,
  parameter: Parameter,
  depth: number,
): object {
  const fields = type.getFields();
  const byField = new Map<(typeof fields)[string], Entry[]>();
  for (const entry of entries) {
    const [name, inner] = nextStep(entry);
    const field = fields[name];
    if (!field) throw invalidKey(entry, "is unknown.");
    addTo(byField, field, inner);
  }
  const value: Record<string, unknown> = Object.create(null);
  for (const [field, group] of byField) {
    const name = `${parameter.name}[${field.name}]`;
    value[field.name] = readValue(group, { ...parameter, name, type: field.type }, depth + 1);
  }
  return value;
}

/** An index only sets the order, so a gap is closed and a huge index costs nothing. */
function readList(entries: readonly Entry[], type: GraphQLInputType, parameter: Parameter, depth: number): unknown[] {
  // An entry without an index is an item by itself, so it is its own key.
  const items = new Map<bigint | Entry, Entry[]>();
  for (const entry of entries) {
    const [step, inner] = entry.rest === "" ? ["", entry] : nextStep(entry);
    if (!/^\d*$/.test(step))
      throw invalidKey(entry, "is unknown. Write a list's item with [] or an index such as [0].");
    if (step === "" && (isListType(getNullableType(type)) || (inner.rest !== "" && isNested(type))))
      throw invalidKey(entry, `does not say which item it belongs to. Use an index, as in ${parameter.name}[0].`);
    addTo(items, step === "" ? entry : BigInt(step), inner);
  }
  const keys = [...items.keys()];
  const indexes = keys.filter((key) => typeof key === "bigint").sort((a, b) => (a < b ? 1 : -1));
  return keys.map((key) => {
    const index = typeof key === "bigint" ? indexes.pop() : undefined;
    const name = `${parameter.name}[${index ?? ""}]`;
    return readValue(items.get(index ?? key) ?? [], { ...parameter, name, type }, depth + 1);
  });
}

function readValue(entries: readonly Entry[], parameter: Parameter, depth: number): unknown {
  const bracketed = entries.find(({ rest }) => rest !== "");
  if (!bracketed)
    return parseTexts(
      entries.map(({ text }) => text),
      parameter,
    );
  if (depth === MAX_DEPTH) throw invalidInput("The input is nested too deeply.");
  const type = getNullableType(parameter.type);
  if (isNested(type) && entries.some(({ rest }) => rest === ""))
    throw invalidParameter(parameter, "is given more than once.");
  if (isListType(type)) return readList(entries, type.ofType, parameter, depth);
  if (isInputObjectType(type)) return readObject(entries, type, parameter, depth);
  const form = parameter.jsonScalars.has(type.name) ? "one JSON value" : "a single value";
  throw invalidKey(bracketed, `is unknown, because ${JSON.stringify(parameter.name)} takes ${form}.`);
}

/** The pairs that are meant for this parameter. A key such as `hub.mode` is not part of a scalar named `hub`. */
export function entriesFor(query: Query, { name, type }: Parameter): readonly Entry[] {
  const entries = query.get(name) ?? [];
  const isOwn = ({ rest }: Entry): boolean =>
    !rest.startsWith(".") || isNested(type) || isListType(getNullableType(type));
  return entries.filter(isOwn);
}

export function queryValue(query: Query, parameter: Parameter): unknown {
  return readValue(entriesFor(query, parameter), parameter, 0);
}
