import { HELPERS, type HelperName, STRICT_HELPERS } from "./helper-definitions.js";
import type { ImportScope } from "./import-scope.js";

const HELPER_NAMES = Object.keys(HELPERS) as HelperName[];

function isHelper(name: string): name is HelperName {
  return Object.hasOwn(HELPERS, name);
}

/** Tracks the helper types that one file uses. */
export class HelperTypes {
  readonly #scope: ImportScope;
  readonly #isStrict: boolean;
  readonly #localNames = new Map<HelperName, string>();

  constructor(scope: ImportScope, isStrict: boolean) {
    this.#scope = scope;
    this.#isStrict = isStrict;
  }

  /** Returns the helper's name in this file, which differs if a schema type already has the usual one. */
  use(name: HelperName): string {
    let localName = this.#localNames.get(name);
    if (localName === undefined) {
      localName = this.#scope.claim(name);
      this.#localNames.set(name, localName);
    }
    return localName;
  }

  /** The declarations of the helpers in use. `localType` names a type that they mention and that is not a helper. */
  blocks(localType: (name: string) => string = String): string[] {
    const texts = new Map<HelperName, string>();
    // A helper can use another, which this loop then reaches.
    for (const name of this.#localNames.keys()) {
      const definition = (this.#isStrict && STRICT_HELPERS[name]) || HELPERS[name];
      const text = definition.replace(/‹(\w+)›|«(\w+)»/g, (_, local: string | undefined, global: string) => {
        if (local === undefined) return this.#scope.global(global);
        return isHelper(local) ? this.use(local) : localType(local);
      });
      texts.set(name, `${text}\n`);
    }
    return HELPER_NAMES.flatMap((name) => texts.get(name) ?? []);
  }
}
