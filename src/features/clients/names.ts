import { type FragmentDefinitionNode, Kind } from "graphql";
import { upperFirst } from "../../util/letter-case.js";
import { Naming } from "../codegen/plugins/naming.js";
import type { NamedOperation } from "./check-client.js";
import type { OperationOptions } from "./codegen/options.js";

export type NamedDefinition = NamedOperation | FragmentDefinitionNode;

/** The generated names of operations and fragments. They are Codegen's, also in a client that was never migrated. */
export class Names {
  readonly #options: OperationOptions;
  readonly #naming: Naming;

  constructor(options: OperationOptions = {}) {
    this.#options = options;
    this.#naming = new Naming(options);
  }

  /** `GetUserQuery` or `CardFragment`. With a `member`, it is `Card_Cup_Fragment`. */
  result(node: NamedDefinition, member?: string): string {
    const isFragment = node.kind === Kind.FRAGMENT_DEFINITION;
    const suffix = this.#suffixOf(node) + (isFragment ? "" : (this.#options.operationResultSuffix ?? ""));
    return this.#naming.type([node.name.value, member, suffix].filter(Boolean).join(member ? "_" : ""));
  }

  variables(node: NamedOperation): string {
    return this.#naming.type(`${node.name.value}${this.#suffixOf(node)}Variables`);
  }

  /** `GetUserDocument` or `CardFragmentDoc` */
  document(node: NamedDefinition): string {
    const { documentVariablePrefix = "", documentVariableSuffix = "Document" } = this.#options;
    if (node.kind !== Kind.FRAGMENT_DEFINITION)
      return this.#naming.convert(documentVariablePrefix + node.name.value + documentVariableSuffix);
    const { fragmentVariablePrefix = "", fragmentVariableSuffix = "FragmentDoc", omitOperationSuffix } = this.#options;
    const suffix = this.#suffixOf(node) ? fragmentVariableSuffix : fragmentVariableSuffix.replace(/^fragment/i, "");
    return this.#naming.convert(fragmentVariablePrefix + node.name.value + (omitOperationSuffix ? "" : suffix));
  }

  #suffixOf(node: NamedDefinition): string {
    const kind = node.kind === Kind.FRAGMENT_DEFINITION ? "fragment" : node.operation;
    const isRepeated = this.#options.dedupeOperationSuffix && node.name.value.toLowerCase().endsWith(kind);
    return this.#options.omitOperationSuffix || isRepeated ? "" : upperFirst(kind);
  }
}
