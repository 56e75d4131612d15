import type { Composition } from "../../model/composition.js";
import type { DirectiveUse, Element, Field, Restrictable, SchemaType, TypeLink } from "../../model/schema.js";

/** Tells which parts of the whole schema `@audience` lets one audience see, whether or not they are reachable. */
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

  visible<Item extends Restrictable>(items: readonly Item[]): Item[] {
    return items.filter((item) => this.sees(item));
  }

  visibleType(name: string): SchemaType | undefined {
    const type = this.whole.types.get(name);
    return type && !type.hidden && this.sees(type) ? type : undefined;
  }

  visibleLinks(links: readonly TypeLink[]): TypeLink[] {
    return this.visible(links).filter(({ name }) => this.visibleType(name));
  }

  fieldsOf(type: SchemaType): Field[] {
    return this.visible(type.fields).filter(({ hidden }) => !hidden);
  }

  /** The element's visible directives, without the values that they pass to restricted arguments. */
  directivesOn({ directives }: Element): DirectiveUse[] {
    return this.visible(directives).map((use) => {
      const restrictedArgs = this.whole.directives.get(use.name)?.args.filter((arg) => !this.sees(arg)) ?? [];
      return {
        ...use,
        args: use.args.filter((given) => !restrictedArgs.some(({ name }) => name === given.name.value)),
      };
    });
  }

  /** A root without a field is left out, except for the query root, which a schema must have. */
  roots(): Composition["roots"] {
    return new Map(
      [...this.whole.roots].filter(([operation, { name }]) => {
        const type = this.visibleType(name);
        return operation === "query" || (type && this.fieldsOf(type).length > 0);
      }),
    );
  }
}
