import { isAbstract } from "../../../model/elements.js";
import type { SchemaType } from "../../../model/schema.js";
import { getOrCreate } from "../../../util/collections.js";
import type { SchemaView } from "./schema-view.js";

/** `found` is undefined until a search has ended. */
interface Answer {
  found: boolean | undefined;
}

/**
 * Tells whether an object type leads to an interface or a union through its fields, as Codegen would. Codegen's answer
 * is not exact: a cycle hides what lies behind it, and a type shares its answer with the object type that it entered
 * last while undecided. The answer decides whether a field's value may be a promise, so programs depend on it. This
 * class gives the same answers if it is asked in the same order.
 */
export class NestedAbstractTypes {
  readonly #types: SchemaView["types"];
  readonly #answers = new Map<SchemaType, Answer>();

  constructor({ types }: SchemaView) {
    this.#types = types;
  }

  areIn(type: SchemaType): boolean {
    return this.#answerOf(type).found ?? this.#search(type);
  }

  #answerOf(type: SchemaType): Answer {
    return getOrCreate(this.#answers, type, () => ({ found: undefined }));
  }

  #search(type: SchemaType): boolean {
    let found = false;
    for (const field of type.fields) {
      const target = this.#types.get(field.type.name);
      if (!target || target === type || !this.#leadsThrough(type, target)) continue;
      found = true;
      this.#answerOf(type).found = true;
    }
    if (!found) this.#answerOf(type).found = false;
    return found;
  }

  #leadsThrough(parent: SchemaType, target: SchemaType): boolean {
    if (isAbstract(target)) return true;
    if (target.kind !== "object") return false;
    if (this.#answers.has(target)) return this.#answerOf(target).found === true;
    const answer = this.#answerOf(target);
    if (this.#answerOf(parent).found === undefined) this.#answers.set(parent, answer);
    return this.#search(target);
  }
}
