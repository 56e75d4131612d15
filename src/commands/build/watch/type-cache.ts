import { type BodyPrinter, printBody } from "../../../emit/sdl.js";
import type { Composition } from "../../../model/composition.js";
import type { SchemaType } from "../../../model/schema.js";
import { Snapshot } from "./snapshot.js";

/** A version of a type. A snapshot that still matches is kept, so comparing snapshots by identity shows a change. */
export interface TypeVersion {
  readonly whole: Snapshot;
  /** Without the computed fields, which affect only the modules that resolve them. */
  readonly data: Snapshot;
  body?: Buffer;
}

function versionOf(type: SchemaType, before: TypeVersion | undefined): TypeVersion {
  if (before?.whole.matches(type)) return before;
  const data = { ...type, fields: type.fields.filter(({ isData }) => isData) };
  return { whole: new Snapshot(type), data: before?.data.matches(data) ? before.data : new Snapshot(data) };
}

/** Tells which types have changed since the previous build, and keeps the printed SDL of the others. */
export class TypeCache {
  #types: WeakRef<Composition["types"]> | undefined;
  #versions: ReadonlyMap<string, TypeVersion> = new Map();

  versionsOf(types: Composition["types"]): ReadonlyMap<string, TypeVersion> {
    if (this.#types?.deref() !== types) {
      const before = this.#versions;
      this.#versions = new Map([...types].map(([name, type]) => [name, versionOf(type, before.get(name))]));
      this.#types = new WeakRef(types);
    }
    return this.#versions;
  }

  bodyPrinterFor({ types }: Composition): BodyPrinter {
    const versions = this.versionsOf(types);
    return (type) => {
      const version = versions.get(type.name) as TypeVersion;
      version.body ??= Buffer.from(printBody(type));
      return version.body;
    };
  }
}
