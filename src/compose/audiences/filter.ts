import type { Composition } from "../../model/composition.js";
import type { DirectiveUse, Element, Field, Restrictable, SchemaType, TypeLink } from "../../model/schema.js";

/** What the limits let one audience see of the whole schema, whether or not it can reach it. */
export class AudienceFilter {
  readonly whole: Composition;
  readonly audience: string;

  constructor(whole: Composition, audience: string) {
    this.whole = whole;
    this.audience = audience;
  }

  sees(target: Restrictable): boolean {
    return this.whole.restrictions.get(target)?.includes(this.audience) ?? true;
  }

  among<Item extends Restrictable>(items: readonly Item[]): Item[] {
    return items.filter((item) => this.sees(item));
  }

  type(name: string): SchemaType | undefined {
    const type = this.whole.types.get(name);
    return type && !type.hidden && this.sees(type) ? type : undefined;
  }

  links(links: readonly TypeLink[]): TypeLink[] {
    return this.among(links).filter(({ name }) => this.type(name));
  }

  fieldsOf(type: SchemaType): Field[] {
    return this.among(type.fields).filter(({ hidden }) => !hidden);
  }

  /** Without what they give for a limited argument. */
  directivesOn({ directives }: Element): DirectiveUse[] {
    return this.among(directives).map((use) => {
      const unseen = this.whole.directives.get(use.name)?.args.filter((arg) => !this.sees(arg)) ?? [];
      return { ...use, args: use.args.filter((given) => !unseen.some(({ name }) => name === given.name.value)) };
    });
  }

  /** A root without a field is left out, except for the query root, which a schema must have. */
  roots(): Composition["roots"] {
    return new Map(
      [...this.whole.roots].filter(([operation, { name }]) => {
        const type = this.type(name);
        return operation === "query" || (type && this.fieldsOf(type).length > 0);
      }),
    );
  }
}
