/** An entry for a package.json that a diagnostic's hint names, and that `gqlx build --fix` writes. */
export interface ManifestFix {
  /** The absolute path of the package's folder. */
  readonly folder: string;
  readonly section: "dependencies" | "devDependencies" | "exports";
  readonly key: string;
  readonly value: unknown;
}
