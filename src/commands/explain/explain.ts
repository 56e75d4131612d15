import { suggestionList } from "graphql/jsutils/suggestionList.js";
import { MARKER_PREFIX, MARKERS } from "../../compose/parse/predefined-directives.js";
import { RULES } from "../../diagnostics/rule-names.js";
import { findRoutes } from "../../features/http/explain.js";
import { coordinateOf, methodAndPathOf, routesOf } from "../../features/http/model.js";
import type { Composition } from "../../model/composition.js";
import { BUILT_IN_SCALARS } from "../../model/elements.js";
import { type ErrorCatalog, withIncluded } from "../../model/errors.js";
import type { Explanation } from "../../model/explanation.js";
import type { SchemaType } from "../../model/schema.js";
import { STANDARD_ERROR_CATALOG } from "../../model/standard-errors.js";
import { usagesByType } from "../../model/usages.js";
import { explainAudiences, hasElement } from "./audiences.js";
import { explainError, explainRetiredNumber, explainStandardCatalog } from "./errors.js";
import { explainEnumValue, explainField, explainInputValue } from "./members.js";
import { explainDirective, explainModule, explainType } from "./types.js";

const MAX_SUGGESTIONS = 3;
const MAX_NAME_LENGTH = 200;

/** Something that can be explained, with all the names that it can be looked up by. */
type Topic = readonly [names: readonly string[], explain: () => Explanation, coordinate?: string];

function* topicsInType(composition: Composition, type: SchemaType): Generator<Topic> {
  const typeNames = type.coreName ? [type.name, type.coreName] : [type.name];
  const within = (path: string): string[] => typeNames.map((name) => `${name}.${path}`);
  const audiences = (member: string, argument?: string): Explanation["details"] =>
    explainAudiences(composition, hasElement(type, member, argument));
  yield [typeNames, () => explainType(composition, type), type.name];
  for (const field of type.fields) {
    yield [
      [...within(field.name), field.name],
      () => explainField(composition, type, field),
      `${type.name}.${field.name}`,
    ];
    for (const arg of field.args)
      yield [
        within(`${field.name}.${arg.name}`),
        () => explainInputValue(`${type.name}.${field.name}`, "argument", arg, audiences(field.name, arg.name)),
        `${type.name}.${field.name}.${arg.name}`,
      ];
  }
  for (const field of type.inputFields)
    yield [
      [...within(field.name), field.name],
      () => explainInputValue(type.name, "input field", field, audiences(field.name)),
      `${type.name}.${field.name}`,
    ];
  if (composition.catalogs.has(type.name)) return;
  for (const value of type.values)
    yield [
      [...within(value.name), value.name],
      () => explainEnumValue(type, value, audiences(value.name)),
      `${type.name}.${value.name}`,
    ];
}

function* topicsInCatalog(composition: Composition, catalog: ErrorCatalog): Generator<Topic> {
  const includers = [...composition.catalogs.values()].filter((other) => withIncluded(other).includes(catalog));
  for (const error of catalog.errors) {
    const ids = [catalog, ...includers].map(({ name }) => `${name}.${error.key}`);
    const number = error.number === undefined ? [] : [String(error.number)];
    yield [[...ids, error.key, error.code, ...number], () => explainError(composition, error)];
  }
}

function* topicsIn(composition: Composition): Generator<Topic> {
  const { types, catalogs, directives, modules } = composition;
  for (const type of types.values()) yield* topicsInType(composition, type);
  for (const name of BUILT_IN_SCALARS) {
    if (types.has(name)) continue;
    const usages = (): Explanation["details"] => ({ "used by": usagesByType(composition).get(name) });
    yield [[name], () => ({ title: name, kind: "built-in scalar", description: undefined, details: usages() })];
  }
  yield [[STANDARD_ERROR_CATALOG.name], explainStandardCatalog];
  for (const catalog of [...catalogs.values(), STANDARD_ERROR_CATALOG]) yield* topicsInCatalog(composition, catalog);
  for (const directive of directives.values())
    yield [[`@${directive.name}`, directive.name], () => explainDirective(directive, "directive")];
  for (const [name, marker] of MARKERS.directives)
    yield [
      [`@${MARKER_PREFIX}${name}`, ...(directives.has(name) ? [] : [`@${name}`])],
      () => explainDirective(marker, "marker"),
    ];
  for (const module of modules) yield [[module.name], () => explainModule(composition, module)];
}

/** Everything in the project that has this name, hidden or not. */
export function explain(composition: Composition, name: string): Explanation[] {
  const routed = findRoutes(composition, name).map((route) => coordinateOf(composition, route));
  const wanted = [name, ...routed];
  const found = [...topicsIn(composition)].filter(([names]) => wanted.some((it) => names.includes(it)));
  if (found.length === 0 && /^-?\d+$/.test(name)) return explainRetiredNumber(composition, Number(name));
  return found.map(([, explainIt, coordinate]) => ({ ...explainIt(), coordinate }));
}

/** Suggests nothing for a number, because a similar number belongs to an unrelated error. */
export function suggestionsFor(composition: Composition | undefined, name: string): string[] {
  if (name.length > MAX_NAME_LENGTH || /^-?\d*$/.test(name)) return [];
  const names = composition ? [...topicsIn(composition)].flatMap(([known]) => known) : [];
  const candidates = [
    ...new Set([...names, ...(composition ? routesOf(composition).map(methodAndPathOf) : []), ...Object.keys(RULES)]),
  ];
  // If the type exists, compare only the member, because a long common prefix makes any two names look similar.
  const prefix = name.slice(0, name.lastIndexOf(".") + 1);
  const members = prefix ? candidates.filter((other) => other.startsWith(prefix)) : [];
  if (members.length === 0) return suggestionList(name, candidates).slice(0, MAX_SUGGESTIONS);
  const close = suggestionList(
    name.slice(prefix.length),
    members.map((other) => other.slice(prefix.length)),
  );
  return close.length > 0 ? close.slice(0, MAX_SUGGESTIONS).map((member) => prefix + member) : [prefix.slice(0, -1)];
}
