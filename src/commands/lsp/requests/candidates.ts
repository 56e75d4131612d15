// What completion offers in the place of a name.
import { Kind } from "graphql";
import { CompletionItemKind } from "vscode-languageserver";
import { BUILT_IN_SCALARS, KEYWORDS, markerOn } from "../../../model/elements.js";
import { errorMessageOf } from "../../../model/errors.js";
import { dependsOn, providerOf } from "../../../model/module-imports.js";
import { printFieldSignature, printInputSignature, printType } from "../../../model/print.js";
import type { Element, Field, InputValue, SchemaType, TypeKind } from "../../../model/schema.js";
import { STANDARD_ERROR_CATALOG } from "../../../model/standard-errors.js";
import { fragmentOf } from "../model/client-view.js";
import type { ProjectFile } from "../model/project-file.js";
import { NO_MODULE, type SchemaLookup } from "../model/schema-lookup.js";
import type { Expectation, Name } from "../syntax/name.js";
import { namedTypeOf } from "../syntax/names.js";
import { CURSOR, FILLER } from "../syntax/repair.js";

export interface Candidate {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly detail?: string | undefined;
  /** What to insert, if that is more than the label. */
  readonly text?: string;
  /** Has the description, and says whether the candidate is deprecated. */
  readonly element?: Element | undefined;
}

interface CompletionContext {
  readonly file: ProjectFile;
  readonly schema: SchemaLookup;
  /** False in SDL. */
  readonly isOperation: boolean;
  /** The text after the cursor. */
  readonly restOfLine: string;
}

const ITEM_KINDS: Readonly<Record<TypeKind, CompletionItemKind>> = {
  object: CompletionItemKind.Class,
  interface: CompletionItemKind.Interface,
  union: CompletionItemKind.Interface,
  enum: CompletionItemKind.Enum,
  input: CompletionItemKind.Struct,
  scalar: CompletionItemKind.TypeParameter,
};

function plain(labels: readonly string[], kind: CompletionItemKind): Candidate[] {
  return labels.map((label) => ({ label, kind }));
}

function isHidden(element: Element): boolean {
  return ("hidden" in element && element.hidden === true) || markerOn(element, "hidden") !== undefined;
}

function memberCandidate(element: Element, kind: CompletionItemKind): Candidate {
  const detail = "type" in element ? printType((element as Field | InputValue).type) : undefined;
  return { label: element.name, kind, detail, element };
}

export class Candidates {
  readonly #file: ProjectFile;
  readonly #schema: SchemaLookup;
  readonly #isOperation: boolean;
  readonly #restOfLine: string;

  constructor({ file, schema, isOperation, restOfLine }: CompletionContext) {
    this.#file = file;
    this.#schema = schema;
    this.#isOperation = isOperation;
    this.#restOfLine = restOfLine;
  }

  for(name: Name): Candidate[] {
    const taken = name.kind === "directive" ? [] : (name.expected?.taken ?? []);
    return this.#all(name).filter(({ label }) => label !== FILLER && !taken.includes(label));
  }

  #all(name: Name): Candidate[] {
    const { kind, owner, role, expected = {} } = name;
    if (expected.catalog) return this.#errors(expected, kind === "value" ? owner : undefined);
    if (role === "definition") return kind === "field" ? this.#fieldsToImplement(owner) : [];
    switch (kind) {
      case "type":
        return role === "extension" ? this.#typesToExtend(expected) : this.#types(name);
      case "field":
        return this.#fields(owner);
      case "argument":
        return this.#members(name, CompletionItemKind.Variable);
      case "value":
        return [
          ...this.#members(name, CompletionItemKind.EnumMember),
          ...plain(owner === "Boolean" ? ["true", "false"] : [], CompletionItemKind.Keyword),
          ...this.#variables(name, "$").filter(({ detail }) => detail === owner),
        ];
      case "directive":
        return this.#directives(expected);
      case "audience":
        return plain(this.#file.snapshot.composition.project.config.audiences, CompletionItemKind.Value);
      case "fragment":
        return this.#fragments(name);
      case "variable":
        return this.#variables(name, "");
      case "operation":
        return [];
    }
  }

  /** Whether the client's audience sees a type, or the member or argument of it that these names lead to. */
  #isVisible(element: Element, [typeName = "", memberName, argumentName]: readonly string[]): boolean {
    if (!this.#isOperation || element.module === NO_MODULE || typeName.startsWith("@")) return true;
    if (isHidden(element)) return false;
    const audienceSchema = this.#file.project.audienceSchema(this.#file.client?.settings.audience);
    const type = audienceSchema?.types.get(typeName);
    if (!type || memberName === undefined) return !audienceSchema || type !== undefined;
    const member = [...type.fields, ...type.inputFields, ...type.values].find(({ name }) => name === memberName);
    if (!member || argumentName === undefined) return member !== undefined;
    return (member as Field).args.some(({ name }) => name === argumentName);
  }

  /** In SDL, whether the module's package depends on the package that has the type. */
  #mayUse(type: SchemaType): boolean {
    const { module, snapshot } = this.#file;
    const { project } = snapshot.composition;
    if (this.#isOperation) return this.#isVisible(type, [type.name]);
    if (!module || type.root || project.config.dependencies === "warn" || project.modulesWithoutTypes.has(module))
      return true;
    return dependsOn(project, module, providerOf(project, type, module));
  }

  #typeCandidates(type: SchemaType): Candidate[] {
    const detail = KEYWORDS[type.kind] + (type.root || !type.module.name ? "" : ` in ${type.module.name}`);
    const names = type.coreName && !this.#isOperation ? [type.name, type.coreName] : [type.name];
    return names.map((label) => ({ label, kind: ITEM_KINDS[type.kind], detail, element: type }));
  }

  #overlaps(type: SchemaType, parentType: string | undefined): boolean {
    const parent = this.#schema.type(parentType ?? "");
    if (!parent || parent.name === type.name) return true;
    const objects = new Set(this.#schema.objectsOf(parent));
    return this.#schema.objectsOf(type).some((name) => objects.has(name));
  }

  #typesWithin(parentType: string | undefined): SchemaType[] {
    const parent = this.#schema.type(parentType ?? "");
    if (!parent) return this.#schema.types();
    const objects = this.#schema.objectsOf(parent);
    const interfaces = objects.flatMap((name) => this.#schema.type(name)?.interfaces.map((link) => link.name) ?? []);
    const names = new Set([parent.name, ...objects, ...interfaces]);
    return this.#schema
      .types()
      .filter(
        ({ name, kind, members }) =>
          names.has(name) || (kind === "union" && members.some((it) => objects.includes(it.name))),
      );
  }

  #types({ expected: { typeKinds = [], parentType } = {}, within }: Name): Candidate[] {
    const around = within && "name" in within ? this.#schema.type(within.name?.value ?? "") : undefined;
    const mayBeHidden = /^[^#"]*@(gqlx_)?hidden\b/.test(this.#restOfLine) || (around !== undefined && isHidden(around));
    const own = this.#typesWithin(parentType).filter(
      (type) => typeKinds.includes(type.kind) && !BUILT_IN_SCALARS.has(type.name) && this.#mayUse(type),
    );
    return [
      ...plain(typeKinds.includes("scalar") ? [...BUILT_IN_SCALARS] : [], ITEM_KINDS.scalar),
      ...own.filter((type) => mayBeHidden || !isHidden(type)).flatMap((type) => this.#typeCandidates(type)),
    ];
  }

  #typesToExtend({ typeKinds = [] }: Expectation): Candidate[] {
    const { module, snapshot } = this.#file;
    const isOpen = (type: SchemaType): boolean =>
      snapshot.composition.project.config.extensions === "any" || !module || type.isCore || type.module === module;
    const types = this.#schema
      .types()
      .filter((type) => typeKinds.includes(type.kind) && !this.#schema.isRoot(type.name))
      .filter((type) => this.#mayUse(type) && isOpen(type));
    // A root type needs no definition.
    const roots = (["query", "mutation", "subscription"] as const).map((operation) => this.#schema.rootOf(operation));
    return [
      ...plain(typeKinds.includes("object") ? roots : [], ITEM_KINDS.object),
      ...types.flatMap((type) => this.#typeCandidates(type)),
    ];
  }

  #members({ kind, owner }: Pick<Name, "kind" | "owner">, itemKind: CompletionItemKind): Candidate[] {
    return this.#schema
      .membersOf(kind, owner)
      .filter((member) => this.#isVisible(member, [...owner.split("."), member.name]))
      .map((member) => memberCandidate(member, itemKind));
  }

  #fields(owner: string): Candidate[] {
    const kind = this.#schema.type(owner)?.kind;
    const fields = this.#members({ kind: "field", owner }, CompletionItemKind.Field);
    const hasTypename = this.#isOperation && (kind === "object" || kind === "interface" || kind === "union");
    return [
      ...fields.filter(({ element }) => element && !isHidden(element)),
      ...(hasTypename ? [{ label: "__typename", kind: CompletionItemKind.Field, detail: "String!" }] : []),
    ];
  }

  /** The fields of a type's interfaces that the type still lacks. */
  #fieldsToImplement(owner: string): Candidate[] {
    const missing = (this.#schema.type(owner)?.interfaces ?? [])
      .flatMap(({ name }) => this.#schema.type(name)?.fields ?? [])
      .filter(({ name }) => !this.#schema.field(owner, name));
    return [...new Map(missing.map((field) => [field.name, field])).values()].map((field) => ({
      ...memberCandidate(field, CompletionItemKind.Field),
      text: /^\s*[:(]/.test(this.#restOfLine) ? field.name : printFieldSignature(field),
    }));
  }

  #directives({ location = "", taken = [] }: Expectation): Candidate[] {
    return [...this.#schema.directives()]
      .filter(
        ([name, { locations, repeatable }]) => locations.includes(location) && (repeatable || !taken.includes(name)),
      )
      .map(([label, element]) => ({
        label,
        kind: CompletionItemKind.Function,
        detail: element.args.length > 0 ? `(${element.args.map(printInputSignature).join(", ")})` : undefined,
        element,
      }));
  }

  /** With `onlyCatalog`, its name and a dot have been typed. */
  #errors({ catalog: wanted }: Expectation, onlyCatalog: string | undefined): Candidate[] {
    const own = this.#schema.types().filter((type) => markerOn(type, "errors") && this.#mayUse(type));
    const names = onlyCatalog ? [onlyCatalog] : [...own.map(({ name }) => name), STANDARD_ERROR_CATALOG.name];
    const declared = [...this.#file.snapshot.composition.catalogs.values(), STANDARD_ERROR_CATALOG];
    return names.flatMap((name) => {
      const errors = this.#schema.errorsOf(name).filter(({ catalog }) => onlyCatalog || catalog === name);
      const candidates = errors.map(({ catalog, key }): Candidate => {
        const error = declared.find((other) => other.name === catalog)?.errors.find((other) => other.key === key);
        const detail = error && `${error.status}: ${errorMessageOf(error)}`;
        return { label: `${name}.${key}`, kind: CompletionItemKind.EnumMember, detail };
      });
      const whole = { label: name, kind: CompletionItemKind.Enum, element: this.#schema.type(name) };
      return [...(onlyCatalog ? [] : [whole]), ...(wanted === "with-errors" ? candidates : [])];
    });
  }

  #fragments({ expected: { parentType } = {}, within }: Name): Candidate[] {
    const { client, definitions, source } = this.#file;
    const all = [
      ...definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION).map(fragmentOf),
      ...(client?.fragments.filter(({ span }) => span.source.path !== source.path) ?? []),
    ];
    const ownName = within?.kind === Kind.FRAGMENT_DEFINITION ? within.name.value : undefined;
    const fitting = all.filter(({ name, type }) => {
      const condition = this.#schema.type(type);
      return name !== ownName && condition !== undefined && this.#overlaps(condition, parentType);
    });
    return [
      ...[...new Map(fitting.map(({ name, type }) => [name, type]))].map(([label, type]) => ({
        label,
        kind: CompletionItemKind.Reference,
        detail: `fragment on ${type}`,
      })),
      { label: "on", kind: CompletionItemKind.Keyword },
    ];
  }

  #variables({ within }: Name, prefix: string): Candidate[] {
    const declared = within?.kind === Kind.OPERATION_DEFINITION ? (within.variableDefinitions ?? []) : [];
    return declared
      .filter(({ variable }) => variable.name.value !== CURSOR)
      .map(({ variable, type }) => ({
        label: prefix + variable.name.value,
        kind: CompletionItemKind.Variable,
        detail: namedTypeOf(type).value,
      }));
  }
}
