import type * as z from "zod/mini";
import type { configSchema } from "../../project/config/schema.js";

export type DraftConfig = z.input<typeof configSchema>;

/** Lines for the user, under one heading. */
export interface Notes {
  readonly heading: string;
  readonly lines: readonly string[];
}

/** What `init` means to do. Paths are relative to the project. */
export interface Proposal {
  readonly config: DraftConfig;
  /** New files, beside the config. */
  readonly files: ReadonlyMap<string, string>;
  /** The user's package.json with entries added. */
  readonly extendedManifest?:
    | { readonly path: string; readonly before: Uint8Array; readonly after: string }
    | undefined;
  readonly notes?: readonly Notes[];
  /** Single sentences that need no heading of their own. */
  readonly remarks?: readonly string[];
  /** The commands to type next. */
  readonly next: readonly string[];
}
