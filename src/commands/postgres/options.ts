import type { Diagnostics } from "../../diagnostics/collector.js";
import type { ProjectOptions } from "../options.js";

export interface PostgresOptions extends ProjectOptions {
  readonly module: string;
  readonly url: string | undefined;
  readonly schemas: readonly string[];
  readonly prefix: string;
  /** The path of the tags file. */
  readonly tags: string | undefined;
  /** True to ignore the names and types of the existing module. */
  readonly fresh: boolean;
  readonly check: boolean;
}

export function checkOptions(
  { module, config, tags, schemas, prefix }: PostgresOptions,
  diagnostics: Diagnostics,
): void {
  const report = (message: string, hint: string): void => diagnostics.error("usage", { message, at: undefined, hint });
  // Later messages quote these values, so a URL, which can contain a password, is rejected first.
  if ([module, config, tags, ...schemas].some((text) => /^pglite:|:\/\//.test(text ?? ""))) {
    report("A URL was given where a name is expected.", "Write: gqlx postgres <module> --url URL");
  } else if (!/^([A-Z][A-Za-z\d]*)?$/.test(prefix)) {
    report(
      "The value of --prefix is not a valid start for a type name.",
      "Use ASCII letters and digits, and start with a capital: --prefix Crm",
    );
  }
}
