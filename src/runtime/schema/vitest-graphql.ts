// graphql 16 ships each file twice. Vitest gives a test the .mjs files and a library the .js files, and each set refuses
// the other's objects. Both are the same code, so under Vitest, each class accepts the instances of its twin.
import { versionInfo } from "graphql";

type Classes = Record<string, unknown>;

const isOrdinaryInstance = Function.prototype[Symbol.hasInstance];

function acceptInstances(own: Classes, other: Classes): void {
  for (const [name, value] of Object.entries(own)) {
    if (!/^(GraphQL[A-Z]|Source$)/.test(name) || typeof value !== "function") continue;
    Object.defineProperty(value, Symbol.hasInstance, {
      configurable: true,
      value(this: unknown, instance: unknown): boolean {
        // A subclass inherits this method, and must not accept more than before.
        return (
          isOrdinaryInstance.call(this, instance) || (this === value && isOrdinaryInstance.call(other[name], instance))
        );
      },
    });
  }
}

export function joinGraphqlBuildsUnderVitest(): void {
  const host = globalThis.process;
  if (!host?.env?.VITEST || versionInfo.major > 16) return;
  try {
    const load = host.getBuiltinModule("node:module").createRequire(import.meta.url);
    const [commonJs, esModule] = [load("graphql/index.js"), load("graphql/index.mjs")];
    acceptInstances(commonJs, esModule);
    acceptInstances(esModule, commonJs);
  } catch {
    // In a bundle or a browser there are no such files, and only one graphql.
  }
}
