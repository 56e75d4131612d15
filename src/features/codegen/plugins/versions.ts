/** The release of a Codegen plugin whose types gqlx follows. */
export class PluginVersion {
  readonly #parts: readonly number[];

  /** Accepts a version or a range such as `^4.1`. Without one, it stands for the newest release. */
  constructor(text: string | undefined) {
    this.#parts = /\d+(\.\d+)*/
      .exec(text ?? "")?.[0]
      .split(".")
      .map(Number) ?? [Number.POSITIVE_INFINITY];
  }

  /** A part that the version leaves out counts as the newest: `4` is not before 4.4.1. */
  isBefore(...other: number[]): boolean {
    const index = other.findIndex((part, position) => part !== this.#parts[position]);
    return index >= 0 && (this.#parts[index] ?? Number.POSITIVE_INFINITY) < (other[index] ?? 0);
  }
}
