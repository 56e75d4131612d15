import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import { argumentOf, stringsArgument } from "../../model/elements.js";
import type {
  AudienceRestrictions,
  Declaration,
  Element,
  InputValue,
  MergedTypes,
  Restrictable,
  SchemaType,
  TypeLink,
} from "../../model/schema.js";
import type { Config } from "../../project/config/config.js";

const MEMBER_LISTS = ["fields", "inputFields", "values", "interfaces", "members"] as const;

class RestrictionReader {
  readonly restrictions = new Map<Restrictable, readonly string[]>();
  readonly #audiences: readonly string[];
  readonly #diagnostics: Diagnostics;
  readonly #unknown: { readonly value: string; readonly span: Span }[] = [];

  constructor({ audiences }: Config, diagnostics: Diagnostics) {
    this.#audiences = audiences;
    this.#diagnostics = diagnostics;
  }

  readType(type: SchemaType, parts: readonly Declaration[]): void {
    for (const part of parts) {
      const only = this.#audiencesOf(part);
      if (only && !type.root && part.span === type.span) this.#restrict(type, only);
      else if (only) this.#restrictBlock(type, part, only);
    }
    for (const value of type.values) this.#restrict(value, this.#audiencesOf(value));
    this.readInputs(type.inputFields);
    for (const field of type.fields) {
      this.#restrict(field, this.#audiencesOf(field));
      this.readInputs(field.args);
    }
  }

  readInputs(values: readonly InputValue[]): void {
    for (const value of values) this.#restrict(value, this.#audiencesOf(value));
  }

  /**
   * Restricts what results from an `implements`: the inherited fields, and the type's entry in the interface's members.
   */
  propagateThroughInterfaces(types: MergedTypes["types"]): void {
    for (const type of types.values()) {
      const linkTo = (parent: SchemaType, implementer = type): TypeLink | undefined =>
        implementer.interfaces.find(({ name }) => name === parent.name);
      for (const field of type.fields) {
        const origin = field.inheritedFrom;
        if (origin)
          for (const source of [origin.field, origin.type, linkTo(origin.type)])
            this.#restrict(field, source && this.restrictions.get(source));
      }
      for (const member of type.kind === "interface" ? type.members : []) {
        const link = linkTo(type, types.get(member.name));
        this.#restrict(member, link && this.restrictions.get(link));
      }
    }
  }

  /** Call it last, so that each hint can list every audience that the config lacks. */
  reportUnknown(): void {
    const { suggester } = this.#diagnostics;
    const names = [...new Set(this.#unknown.map(({ value }) => value))];
    const suggestions = new Map(names.map((name) => [name, suggester.hint(name, this.#audiences, "")]));
    const listed = this.#audiences.length > 0 ? this.#audiences : ["public"];
    const all = new Set([...listed, ...names.filter((name) => !suggestions.get(name))]);
    for (const { value, span } of this.#unknown) {
      this.#diagnostics.error("unknown-audience", {
        message: `Unknown audience ${quoted(value)}.`,
        at: span,
        hint:
          suggestions.get(value) ||
          `List all audiences in the config: "audiences": [${[...all].map(quoted).join(", ")}].`,
        isUse: true,
      });
    }
  }

  #restrictBlock(type: SchemaType, block: Declaration, only: readonly string[]): void {
    for (const target of [block, ...block.directives, ...block.markers]) this.#restrict(target, only);
    for (const list of MEMBER_LISTS) {
      // Members are matched by name, because the merge keeps only one of two identical declarations.
      const names = new Set(block[list].map(({ name }) => name));
      if (names.size > 0) for (const member of type[list]) if (names.has(member.name)) this.#restrict(member, only);
    }
    if (block.directives.length === 0 && MEMBER_LISTS.every((list) => block[list].length === 0))
      this.#restrict(type, only);
  }

  #restrict(target: Restrictable, only: readonly string[] | undefined): void {
    if (only)
      this.restrictions.set(target, this.restrictions.get(target)?.filter((name) => only.includes(name)) ?? only);
  }

  #audiencesOf({ markers }: Element): string[] | undefined {
    let only: string[] | undefined;
    for (const use of markers) {
      if (use.name !== "audience") continue;
      const names = stringsArgument(use, "only");
      const list = argumentOf(use, "only");
      if (list?.kind === "ListValue" && list.values.length === 0) {
        this.#diagnostics.error("marker-use", {
          message: "@audience names no audience.",
          at: use.span,
          hint: "List at least one audience in `only`.",
        });
      }
      for (const name of names) if (!this.#audiences.includes(name.value)) this.#unknown.push(name);
      only = (only ?? this.#audiences).filter((audience) => names.some(({ value }) => value === audience));
    }
    return only;
  }
}

export function readAudienceRestrictions(
  { types, parts }: MergedTypes,
  directiveArgs: readonly InputValue[],
  config: Config,
  diagnostics: Diagnostics,
): AudienceRestrictions {
  const reader = new RestrictionReader(config, diagnostics);
  for (const [type, declarations] of parts) reader.readType(type, declarations);
  reader.readInputs(directiveArgs);
  reader.propagateThroughInterfaces(types);
  reader.reportUnknown();
  return reader.restrictions;
}
