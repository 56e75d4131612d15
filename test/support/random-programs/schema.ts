// Makes a random valid schema with gqlx's markers, as plain data.

import type { Random } from "./random.js";

/** `nonNull` has the outermost level first, and the named type last. */
export interface Reference {
  type: NamedType;
  nonNull: boolean[];
}

/** A field, an argument or an input field. */
export interface Field extends Reference {
  name: string;
  module: number;
  args: Field[];
  /** The default value and the markers, as SDL. */
  suffix: string;
  /** The name that `@property(name:)` gives. */
  property?: string;
}

export interface NamedType {
  kind: "built-in" | "scalar" | "enum" | "input" | "interface" | "type" | "union";
  name: string;
  module: number;
  markers: string[];
  fields: Field[];
  /** An enum's values or a union's members, each with the module that declares it. */
  entries: { name: string; module: number }[];
  interfaces: NamedType[];
  hasModel: boolean;
}

export interface Schema {
  moduleCount: number;
  /** Each package depends on the ones with a lower number. Plain folders may all use each other. */
  hasPackages: boolean;
  types: NamedType[];
}

/** The config's `scalars`. The scalar `Untyped` has no entry. */
export const SCALAR_TYPES = {
  Text: "string",
  Count: "number",
  Instant: "Date",
  Blank: "string | null",
  Stamp: { input: "number", output: "Date" },
};

const LITERALS: Record<string, string> = { Int: "1", Float: "1.5", Boolean: "true", Count: "2", Stamp: "3" };

/** Functions, strings and errors have such properties too, so they could pass for a value. */
const AMBIGUOUS_NAMES = ["name", "length", "message", "path"];

export function randomSchema(random: Random): Schema {
  const { between, chance, pick, several, shuffled } = random;
  const moduleCount = between(1, 3);
  const hasPackages = moduleCount > 1 && chance(0.5);
  const types: NamedType[] = [];
  let fieldCount = 0;

  /** A module that may use or extend all of these. */
  const moduleAbove = (...used: { module: number }[]) =>
    between(hasPackages ? Math.max(0, ...used.map(({ module }) => module)) : 0, moduleCount - 1);
  const sometimes = (probability: number, marker: string) => (chance(probability) ? [marker] : []);
  const isHidden = ({ markers }: NamedType) => markers.includes("@hidden");
  const usableIn = (module: number, ...kinds: NamedType["kind"][]) =>
    types.filter((type) => kinds.includes(type.kind) && !isHidden(type) && (!hasPackages || type.module <= module));

  function declare(kind: NamedType["kind"], name: string, more: Partial<NamedType> = {}) {
    const empty = { markers: [], fields: [], entries: [], interfaces: [], hasModel: false };
    const type: NamedType = { kind, name, module: moduleAbove(), ...empty, ...more };
    types.push(type);
    return type;
  }

  function field(module: number, type: NamedType): Field {
    const nonNull = Array.from({ length: pick([1, 1, 1, 1, 2, 2, 3]) }, () => chance(0.55));
    return { name: `field${++fieldCount}Value`, module, type, nonNull, args: [], suffix: "" };
  }

  function renamed(member: Field): Field {
    return chance(0.2) ? { ...member, property: `renamed_${member.name}` } : member;
  }

  function literalOf({ type, nonNull }: Reference, depth = 0): string {
    if (!nonNull[0] && (chance(0.15) || depth > 2)) return "null";
    if (nonNull.length > 1)
      return `[${several(0, 2, () => literalOf({ type, nonNull: nonNull.slice(1) }, depth + 1))}]`;
    if (type.kind === "enum") return pick(type.entries.filter(({ module }) => module === type.module)).name;
    if (type.kind !== "input") return LITERALS[type.name] ?? '"text"';
    const own = type.fields.filter(({ module }) => module === type.module);
    const given = type.markers.includes("@oneOf")
      ? [pick(own)].map((chosen) => ({ ...chosen, nonNull: [true, ...chosen.nonNull.slice(1)] }))
      : own.filter((member) => member.nonNull[0] || chance(0.5));
    return `{ ${given.map((member) => `${member.name}: ${literalOf(member, depth + 1)}`).join(", ")} }`;
  }

  function inputValue(module: number, container?: NamedType): Field {
    const kinds = pick<NamedType["kind"][]>([["built-in"], ["scalar"], ["enum"], ["input"]]);
    // An input contains only earlier inputs, so that every input has a finite value.
    const earlier = usableIn(module, ...kinds).filter((type) => type !== container);
    const value = renamed(field(module, pick(earlier.length > 0 ? earlier : builtIns)));
    const isOneOf = container?.markers.includes("@oneOf");
    if (isOneOf || (container && container.module !== module)) value.nonNull[0] = false;
    if (!isOneOf && chance(0.35)) value.suffix = ` = ${literalOf(value)}`;
    return value;
  }

  function outputField(module: number, type?: NamedType): Field {
    const kinds = pick<NamedType["kind"]>(["built-in", "built-in", "scalar", "enum", "type", "interface", "union"]);
    const usable = usableIn(module, kinds);
    const result = field(module, type ?? pick(usable.length > 0 ? usable : builtIns));
    if (chance(0.2)) result.args = several(1, 3, () => inputValue(module));
    return result;
  }

  /** Adds the markers that are allowed on this field of this type. */
  function marked(owner: NamedType | undefined, plain: Field): Field {
    const isData = owner?.module === plain.module && plain.args.length === 0;
    if (isData && (isHidden(owner) || chance(0.8))) return renamed(plain);
    const markers = [
      ...(isData ? ["@resolver"] : []),
      ...(plain.args.length > 0 ? sometimes(0.3, "@property(case: SNAKE_CASE)") : []),
      ...sometimes(0.2, `@throws(errors: ["${pick(["Failure", "Failure.GONE"])}"])`),
    ];
    return { ...plain, suffix: markers.map((marker) => ` ${marker}`).join("") };
  }

  const builtIns = ["String", "Int", "Float", "Boolean", "ID"].map((name) => declare("built-in", name, { module: 0 }));
  for (const name of [...Object.keys(SCALAR_TYPES), "Untyped"]) declare("scalar", name);
  const entriesIn = (module: number, ...names: string[]) => names.map((name) => ({ name, module }));
  declare("enum", "Failure", { module: 0, markers: ["@errors"], entries: entriesIn(0, "GONE", "LOCKED") });
  several(1, 2, (index) => {
    const type = declare("enum", `Enum${index}`, { hasModel: chance(0.6) });
    type.entries = [
      ...entriesIn(type.module, "ONE", "TWO"),
      ...entriesIn(moduleAbove(type), ...sometimes(0.4, "MORE")),
    ];
  });
  several(1, 3, (index) => {
    const markers = [...sometimes(0.35, "@oneOf"), ...sometimes(0.3, "@property(case: SNAKE_CASE)")];
    const type = declare("input", `Input${index}`, { markers });
    type.fields = several(1, 3, () => inputValue(type.module, type));
    if (chance(0.4)) type.fields.push(inputValue(moduleAbove(type), type));
  });

  const interfaces = several(0, 2, (index) => {
    const markers = chance(0.1) ? ["@hidden"] : [...sometimes(0.3, "@resolver"), ...sometimes(0.2, "@core")];
    return declare("interface", `Interface${index}`, { markers, hasModel: chance(0.45) });
  });
  const objects = several(3, 5, (index) => {
    const markers = [...sometimes(0.25, "@core"), ...sometimes(0.25, "@property(case: SNAKE_CASE)")];
    return declare("type", `Object${index}`, { markers, hasModel: chance(0.5) });
  });
  for (const type of interfaces) {
    const members = shuffled(objects).slice(0, between(1, 3));
    if (hasPackages) type.module = Math.min(type.module, ...members.map(({ module }) => module));
    for (const member of members) member.interfaces.push(type);
  }
  several(0, 2, (index) => {
    const [first = objects[0], ...others] = shuffled(objects).slice(0, between(1, 3));
    const type = declare("union", `Union${index}`, {
      module: moduleAbove(first),
      markers: sometimes(0.4, "@resolver"),
    });
    const moduleFor = (member: NamedType) =>
      chance(0.3) || (hasPackages && member.module > type.module) ? moduleAbove(type, member) : type.module;
    type.entries = [
      { name: first.name, module: type.module },
      ...others.map((member) => ({ name: member.name, module: moduleFor(member) })),
    ];
  });

  for (const type of interfaces) {
    type.fields = several(1, 3, () => outputField(type.module));
    if (isHidden(type)) for (const member of type.fields) member.args = [];
    else if (chance(0.25)) type.fields.push(outputField(moduleAbove(type)));
    type.fields = type.fields.map((member) => marked(type, member));
  }
  for (const type of objects) {
    const inherits = type.interfaces.length > 0 && chance(0.6);
    if (inherits) type.markers.push("@inherit");
    const own = several(1, 3, () => outputField(type.module));
    if (chance(0.3)) own[0] = { ...field(type.module, pick(builtIns.slice(0, 2))), name: pick(AMBIGUOUS_NAMES) };
    for (const parent of type.interfaces) {
      for (const member of parent.fields.filter(() => !inherits || chance(0.2))) {
        const module = member.module === parent.module ? type.module : moduleAbove(type, member);
        own.push({ ...member, module, suffix: "", property: undefined });
      }
    }
    own.push(...several(0, 1, () => outputField(moduleAbove(type))));
    type.fields = own.map((member) => marked(type, member));
    if (chance(0.25)) type.fields.push({ ...outputField(type.module), args: [], suffix: " @hidden" });
  }

  const rootField = (type: NamedType) => marked(undefined, outputField(moduleAbove(type), type));
  const outputs = usableIn(moduleCount, "type", "interface", "union");
  const leaves = usableIn(moduleCount, "built-in", "scalar", "enum");
  const queries = [...outputs, ...several(2, 3, () => pick(leaves))].map(rootField);
  for (const type of outputs.filter(({ kind }) => kind !== "union" && chance(0.15))) {
    // These markers need a field that can be compared.
    const comparable = { ...field(type.module, builtIns[0]), nonNull: [true] };
    const isListed = type.kind === "type" && chance(0.6);
    if (isListed) type.markers.push("@filterable", "@sortable");
    if (isListed) type.fields.push(comparable);
    const list = field(isListed ? moduleAbove(type) : type.module, type);
    queries.push({ ...list, nonNull: [true, true], suffix: " @paginate" });
  }
  declare("type", "Query", { module: -1, fields: queries });
  for (const name of ["Mutation", "Subscription"])
    declare("type", name, { module: -1, fields: several(0, 2, () => rootField(pick([...outputs, ...leaves]))) });
  return { moduleCount, hasPackages, types: types.filter(({ kind }) => kind !== "built-in") };
}

function printField({ name, args, type, nonNull, suffix, property }: Field): string {
  const written = nonNull.reduceRight(
    (inner, isNonNull, level) => (level < nonNull.length - 1 ? `[${inner}]` : inner) + (isNonNull ? "!" : ""),
    type.name,
  );
  const list = args.length > 0 ? `(${args.map(printField).join(", ")})` : "";
  return `${name}${list}: ${written}${suffix}${property ? ` @property(name: "${property}")` : ""}`;
}

/** The SDL of one module. A type's model is the export `<name>Row` of the module's `models.ts`. */
export function printModule({ types }: Schema, module: number): string {
  const blocks = types.flatMap((type) => {
    const lines = [
      ...type.fields.filter((field) => field.module === module).map(printField),
      ...type.entries.filter((entry) => entry.module === module).map(({ name }) => name),
    ];
    const body = type.kind === "union" ? ` = ${lines.join(" | ")}` : ` {\n  ${lines.join("\n  ")}\n}`;
    if (type.module !== module) return lines.length > 0 ? `extend ${type.kind} ${type.name}${body}` : [];
    const head = [
      type.kind,
      type.name + (type.markers.includes("@core") ? "Core" : ""),
      ...(type.interfaces.length > 0 ? ["implements", type.interfaces.map(({ name }) => name).join(" & ")] : []),
      ...type.markers,
      ...(type.hasModel ? [`@model(type: "./models.ts#${type.name}Row")`] : []),
    ];
    return head.join(" ") + (lines.length > 0 ? body : "");
  });
  return `${[...blocks, `extend type Query { module${module}: Int }`].join("\n")}\n`;
}
