import type * as z from "zod/mini";
import type { configSchema } from "../../project/config/schema.js";
import { isRecord } from "../../project/files/json-file.js";

export type ProposedConfig = z.input<typeof configSchema>;

/** Lines for the user, under one heading. */
export interface NoteSection {
  readonly heading: string;
  readonly lines: readonly string[];
}

/** What `init` plans to do. Paths are relative to the project. */
export interface Proposal {
  readonly config: ProposedConfig;
  /** The files to create in addition to the config. */
  readonly files: ReadonlyMap<string, string>;
  /** The user's package.json with entries added. */
  readonly extendedManifest?:
    | { readonly path: string; readonly before: Uint8Array; readonly after: string }
    | undefined;
  readonly notes?: readonly NoteSection[];
  /** Single sentences that need no heading of their own. */
  readonly remarks?: readonly string[];
  /** The commands to type next. */
  readonly next: readonly string[];
}

function isEmpty(value: unknown): boolean {
  return value === undefined || (typeof value === "object" && Object.keys(value ?? {}).length === 0);
}

/** Prints the config as a person would write it: without empty entries, and with short lists on one line. */
export function printConfig(config: ProposedConfig): string {
  const lines = Object.entries(config)
    .filter(([, value]) => !isEmpty(value))
    .map(([key, value]) => {
      const spread = JSON.stringify(value, null, 2).replace(/(?<=: )\[\n(?: +"[^"\n]{1,30}",?\n){1,3} +\]/g, (list) =>
        list.replace(/,\n +/g, ", ").replace(/\n +/g, ""),
      );
      const line = spread.replace(/(?<=\[)\n *|\n *(?=\])/g, "").replace(/\n */g, " ");
      return `  "${key}": ${isRecord(value) || line.length > 90 ? spread.replaceAll("\n", "\n  ") : line}`;
    });
  return `{\n${lines.join(",\n")}\n}\n`;
}
