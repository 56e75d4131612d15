import { join } from "node:path";
import { RUN_AGAIN_HINT } from "../../diagnostics/system-errors.js";
import { save } from "../../output/user-files.js";
import { CONFIG_NAME } from "../../project/config/find.js";
import type { Reader } from "../../project/files/reader.js";
import { packageFile } from "./installation.js";
import { type Proposal, printConfig } from "./proposal.js";

/** Creates a project's files in the current folder. It writes nothing once an error has been reported. */
export class ProjectWriter {
  readonly created: string[] = [];
  readonly #reader: Reader;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  create(file: string, text: string): void {
    if (this.#save({ path: join(this.#reader.cwd, file), after: text })) this.created.push(file);
  }

  /** Returns remarks for the user. */
  apply({ config, files, extendedManifest }: Proposal): string[] {
    this.create(CONFIG_NAME, printConfig({ $schema: packageFile(this.#reader, "dist/config.schema.json"), ...config }));
    for (const [file, text] of files) this.create(file, text);
    const isExtended = extendedManifest && this.#save(extendedManifest);
    return isExtended ? ["The missing scripts and dependencies were added to package.json."] : [];
  }

  #save(edit: Parameters<typeof save>[1]): boolean {
    return !this.#reader.diagnostics.hasErrors && save(this.#reader, edit, RUN_AGAIN_HINT);
  }
}
