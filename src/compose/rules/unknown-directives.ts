// Reports the directives that no module defines, each with a definition that fits all of its uses.
import { BUILT_IN_SCALARS, isRequired, membersByName } from "../../model/elements.js";
import type { DirectiveDefinition, DirectiveUse, Literal } from "../../model/schema.js";
import { append } from "../../util/collections.js";
import { convertCase } from "../../util/letter-case.js";
import { typesByCoreName } from "../merge/cores.js";
import { MARKER_PREFIX, MARKERS } from "../parse/predefined-directives.js";
import { fitsBuiltIn } from "./literals.js";
import type { RuleContext } from "./rule.js";

export interface UnknownUse {
  readonly use: DirectiveUse;
  readonly location: string;
  /** Whether the same element has the directive more than once. */
  readonly isRepeated: boolean;
}

interface NamedValue {
  readonly name: { readonly value: string };
  readonly value: Literal;
}

/** From the narrowest to the widest. */
const SCALARS_TO_TRY = ["String", "Boolean", "Int", "Float", "ID"];

/** Infers input types from literals, and writes the SDL of the new types that they need. */
class TypeGuesser {
  readonly definitions: string[] = [];
  readonly #context: RuleContext;
  readonly #taken: Set<string>;

  constructor(context: RuleContext, taken: Set<string>) {
    this.#context = context;
    this.#taken = taken;
  }

  /** `name: Type` for each name. All are nullable, so that a use may leave any of them out. */
  inputValues(parent: string, written: readonly NamedValue[]): string[] {
    const byName = new Map<string, Literal[]>();
    for (const { name, value } of written) append(byName, name.value, value);
    return [...byName].map(([name, values]) => `${name}: ${this.#typeOf(`${parent}_${name}`, values)}`);
  }

  #typeOf(path: string, all: readonly Literal[]): string {
    const values = all.filter(({ kind }) => kind !== "NullValue");
    if (values.some(({ kind }) => kind === "ListValue")) {
      const items = values.flatMap((value) => (value.kind === "ListValue" ? value.values : value));
      return `[${this.#typeOf(path, items)}${items.some(({ kind }) => kind === "NullValue") ? "" : "!"}]`;
    }
    const scalar = SCALARS_TO_TRY.find((name) => values.every((value) => fitsBuiltIn(value, name)));
    if (scalar) return scalar;
    const words = values.flatMap((value) => (value.kind === "EnumValue" ? value.value : []));
    const existing = words.length === values.length ? this.#enumWith(words) : undefined;
    if (existing) return existing;

    const name = this.#newName(path);
    const fields = values.flatMap((value) => (value.kind === "ObjectValue" ? value.fields : []));
    if (words.length === values.length) this.definitions.push(`enum ${name} { ${[...new Set(words)].join(" ")} }`);
    else if (fields.length > 0 && values.every(({ kind }) => kind === "ObjectValue"))
      this.definitions.push(`input ${name} { ${this.inputValues(path, fields).join(", ")} }`);
    else this.definitions.push(`scalar ${name}`);
    return name;
  }

  /** An enum with these values that any module may use, and that every audience sees. */
  #enumWith(words: readonly string[]): string | undefined {
    const { types, modules, restrictions } = this.#context;
    if (modules.some((module) => module.package) || restrictions.size > 0) return undefined;
    return [...types.values()].find(
      ({ values, markers }) => markers.length === 0 && words.every((word) => membersByName(values).has(word)),
    )?.name;
  }

  #newName(path: string): string {
    const base = convertCase("PASCAL_CASE", path).replace(/^(?![A-Z])/, "Value");
    let name = base;
    for (let number = 2; this.#taken.has(name); number++) name = `${base}${number}`;
    this.#taken.add(name);
    return name;
  }
}

function definitionFor(name: string, uses: readonly UnknownUse[], guesser: TypeGuesser): string {
  const written = uses.flatMap(({ use }) => use.args);
  const args = guesser.inputValues(name, written);
  const list = args.length > 0 ? `(${args.join(", ")})` : "";
  const repeatable = uses.some(({ isRepeated }) => isRepeated) ? " repeatable" : "";
  const locations = [...new Set(uses.map(({ location }) => location))].join(" | ");
  return [`directive @${name}${list}${repeatable} on ${locations}`, ...guesser.definitions].join(" ");
}

/** Whether the uses could be meant for this directive. `@cost(weight: 1)` on a field is not a misspelt `@core`. */
function accepts({ locations, args }: DirectiveDefinition, uses: readonly UnknownUse[]): boolean {
  return uses.every(({ use, location }) => {
    const given = use.args.map(({ name }) => name.value);
    return (
      locations.includes(location) &&
      given.every((name) => membersByName(args).has(name)) &&
      args.every((arg) => !isRequired(arg) || given.includes(arg.name))
    );
  });
}

export function reportUnknownDirectives(
  context: RuleContext,
  usesByName: ReadonlyMap<string, readonly UnknownUse[]>,
  known: ReadonlyMap<string, DirectiveDefinition>,
): void {
  if (usesByName.size === 0) return;
  const { types, project, diagnostics } = context;
  const taken = new Set([...BUILT_IN_SCALARS, ...types.keys(), ...typesByCoreName(types).keys()]);
  for (const [name, uses] of usesByName) {
    let hint = `Define it in any module: \`${definitionFor(name, uses, new TypeGuesser(context, taken))}\`.`;
    if (MARKERS.directives.has(name)) {
      hint += ` Because "ownDirectives" lists this name, gqlx's directive is only available as @${MARKER_PREFIX}${name}.`;
    } else {
      const prefix = name.startsWith(MARKER_PREFIX) ? MARKER_PREFIX : "";
      const markers = [...MARKERS.directives].map(([marker, definition]) => [prefix + marker, definition] as const);
      const fitting = new Map([...markers, ...known].filter(([, definition]) => accepts(definition, uses)));
      const closest = diagnostics.suggester.closest(name, fitting.keys());
      const needsPrefix =
        closest && fitting.get(closest) !== known.get(closest) && project.config.ownDirectives.includes(closest);
      if (closest) hint = `Did you mean "@${needsPrefix ? MARKER_PREFIX : ""}${closest}"?`;
    }
    hint = context.featureData.implicitDirectives?.hintFor(name) ?? hint;
    for (const { use } of uses)
      diagnostics.error("unknown-directive", {
        message: `Unknown directive @${name}.`,
        at: use.span,
        hint,
        isUse: true,
      });
  }
}
