// What the compiler tells `createTestSchema` about a project. It is plain data, because the compiler has its own graphql.
import type { FederationWiring } from "../runtime/federation/federate.js";
import type { Extras, Wiring } from "../runtime/schema/wiring.js";

export interface FieldDescription {
  readonly name: string;
  /** Its name in the type's value. */
  readonly property: string;
  readonly type: string;
  /** How many lists surround the type. */
  readonly listDepth: number;
  readonly module: string;
  readonly isData: boolean;
  /** Whether its module has to write a resolver, unless a model provides the value. */
  readonly needsResolver: boolean;
}

export interface TypeDescription {
  readonly name: string;
  readonly kind: "object" | "interface" | "union" | "enum" | "input" | "scalar";
  readonly module: string;
  readonly isSubscriptionRoot: boolean;
  /** True if its values have a TypeScript type of the user's. */
  readonly hasModel: boolean;
  readonly fields: readonly FieldDescription[];
  /** An enum's values, or the object types of an interface or a union. */
  readonly members: readonly string[];
}

export interface ProjectDescription {
  /** The config's path. */
  readonly config: string;
  readonly typeDefs: string;
  readonly wiring: Wiring;
  readonly extras: Pick<Extras, "audiences" | "http">;
  readonly federation: FederationWiring | undefined;
  /** The export of graphql-scalars that implements each scalar. */
  readonly libraryScalars: Readonly<Record<string, string>>;
  readonly types: readonly TypeDescription[];
}
