import type { Diagnostics } from "../diagnostics/collector.js";
import { listOf, quoted } from "../diagnostics/wording.js";
import type { Composition } from "../model/composition.js";
import { composeProject } from "../pipeline.js";
import { findConfig } from "../project/config/find.js";
import { openReader, type Reader } from "../project/files/reader.js";
import type { ProjectOptions } from "./options.js";

interface LoadedSchema {
  readonly reader: Reader;
  /** Absent after an error. */
  readonly composition: Composition | undefined;
}

export interface LoadSchemaOptions extends ProjectOptions {
  /** Loads this audience's schema instead of the whole schema. */
  readonly audience?: string | undefined;
}

/** Reports an audience that the config does not list. */
export function audienceSchemaOf(
  { audienceSchemas }: Composition,
  audience: string,
  diagnostics: Diagnostics,
): Composition | undefined {
  if (!audienceSchemas.has(audience)) {
    const names = [...audienceSchemas.keys()];
    const known =
      names.length > 0 ? `The config has ${listOf(names.map(quoted), "and")}.` : 'The config lists no "audiences".';
    diagnostics.error("usage", {
      message: `Unknown audience ${quoted(audience)}.`,
      at: undefined,
      hint: diagnostics.suggester.hint(audience, names, known),
    });
  }
  return audienceSchemas.get(audience);
}

/** Runs the pipeline up to the composed schema, for the commands that only inspect the schema. */
export function loadSchema({ cwd, config, audience }: LoadSchemaOptions): LoadedSchema {
  const reader = openReader(cwd);
  const { diagnostics } = reader;
  const configPath = findConfig(reader, config);
  const composition = configPath === undefined ? undefined : composeProject(reader, configPath);
  if (!composition) return { reader, composition: undefined };
  return {
    reader,
    composition: audience === undefined ? composition : audienceSchemaOf(composition, audience, diagnostics),
  };
}
