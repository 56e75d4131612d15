const MAX_STATEMENTS = 100;
/** A long statement is rarely repeated, and its plan would hold much of the server's memory. */
const MAX_LENGTH = 50_000;

let prefix: string | undefined;
let namesGiven = 0;

/** The statements that one connection has prepared. The least recently used one makes room for a new one. */
export class PreparedStatements {
  readonly #nameByText = new Map<string, string>();
  #toClose: string[] = [];

  /** Returns undefined for a statement that is not worth preparing. */
  use(text: string): { readonly name: string; readonly isNew: boolean } | undefined {
    if (text.length > MAX_LENGTH) return undefined;
    const known = this.#nameByText.get(text);
    // Behind a pooler, processes share server connections, so a name must never mean another process's statement.
    prefix ??= `gqlx_${crypto.randomUUID().replaceAll("-", "")}_`;
    const name = known ?? prefix + ++namesGiven;
    this.#nameByText.delete(text);
    this.#nameByText.set(text, name);
    if (this.#nameByText.size > MAX_STATEMENTS) this.forget(this.#nameByText.keys().next().value as string);
    return { name, isNew: known === undefined };
  }

  forget(text: string): void {
    const name = this.#nameByText.get(text);
    if (name !== undefined) this.#toClose.push(name);
    this.#nameByText.delete(text);
  }

  /** The names that the server may still have, and that are no longer used. */
  takeForgotten(): string[] {
    return this.#toClose.splice(0);
  }
}
