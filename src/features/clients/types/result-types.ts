// The type of what a server may send for an operation or a fragment.
import {
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  Kind,
  type SelectionSetNode,
} from "graphql";
import { jsDoc } from "../../../emit/typescript/syntax.js";
import { getOrCreate } from "../../../util/collections.js";
import { MAX_RESULT_TYPE_LENGTH } from "../../../util/size-limits.js";
import type { CheckedClient, NamedOperation } from "../check-client.js";
import {
  type Collected,
  FieldCollector,
  fieldOf,
  type Occurrence,
  possibleTypesOf,
  type Selected,
  TooLargeError,
} from "./collect-fields.js";
import { ALWAYS, type Condition, isAlwaysSent } from "./conditions.js";
import type { InputTypes } from "./input-types.js";
import { after, listOf, objectOf, typeAlias, unionOf } from "./layout.js";
import type { Style } from "./style.js";

/** Stands for the names of a branch's members until it is known which members share the branch. */
const TYPE_NAMES = "\0";

/** The properties that some members of an interface or a union have. */
interface Shape {
  readonly properties: readonly string[];
  readonly members: GraphQLObjectType[];
}

export class ResultTypes {
  /** Set once a type has a masked fragment that may be absent. */
  usesIncremental = false;
  readonly #client: CheckedClient;
  readonly #style: Style;
  readonly #inputs: InputTypes;
  readonly #incremental: string;
  readonly #collector: FieldCollector;
  readonly #ids = new Map<SelectionSetNode, number>();
  readonly #written = new Map<string, string>();

  /** `incremental` is the name of the helper type for a masked fragment that may be absent. */
  constructor(client: CheckedClient, style: Style, inputs: InputTypes, incremental: string) {
    this.#client = client;
    this.#style = style;
    this.#inputs = inputs;
    this.#incremental = incremental;
    this.#collector = new FieldCollector(client, style.conditions, client.settings.masking);
  }

  ofOperation(node: NamedOperation): string {
    this.#collector.startDefinition();
    const root = this.#client.schema.getRootType(node.operation) as GraphQLObjectType;
    return typeAlias(
      this.#style.names.result(node),
      this.#composite(root, [{ selectionSet: node.selectionSet, condition: ALWAYS }]),
    );
  }

  ofFragment(node: FragmentDefinitionNode): string {
    this.#collector.startDefinition();
    const { names, memberTypes, omitsEmptyMembers, emptyObject } = this.#style;
    const selected = [{ selectionSet: node.selectionSet, condition: ALWAYS }];
    const members = [...this.#collector.membersOf(node.typeCondition.name.value)];
    const declare = (name: string, types: readonly GraphQLObjectType[], isExported: boolean): string => {
      const brand = this.#client.settings.masking ? [`" $fragmentName"?: "${name}"`] : [];
      return typeAlias(name, unionOf(this.#branches(types, selected, brand)), isExported);
    };
    const isEmpty = (member: GraphQLObjectType): boolean => this.#branches([member], selected).includes(emptyObject);
    const selecting = omitsEmptyMembers ? members.filter((member) => !isEmpty(member)) : [];
    const listed = selecting.length > 0 ? selecting : members;
    if (!memberTypes || members.length < 2) return declare(names.result(node), listed, true);
    // An unused type that is not exported would be an error under `noUnusedLocals`.
    const parts = members.map((member) =>
      declare(names.result(node, member.name), [member], memberTypes === "exported" || !listed.includes(member)),
    );
    return parts.join("") + typeAlias(names.result(node), unionOf(listed.map(({ name }) => names.result(node, name))));
  }

  #composite(type: GraphQLCompositeType, selected: readonly Selected[]): string {
    const idOf = ({ selectionSet, condition }: Selected): string =>
      `${getOrCreate(this.#ids, selectionSet, () => this.#ids.size)}:${condition}`;
    return getOrCreate(this.#written, `${type.name} ${selected.map(idOf).join(" ")}`, () => {
      const text =
        this.#onlyFragment(type, selected) ??
        unionOf(this.#branches(possibleTypesOf(this.#client.schema, type), selected));
      if (text.length > MAX_RESULT_TYPE_LENGTH) throw new TooLargeError();
      return text;
    });
  }

  /** The name of the fragment's type, if the selection is nothing but a fragment on the field's own type. */
  #onlyFragment(type: GraphQLCompositeType, [only, ...others]: readonly Selected[]): string | undefined {
    const [node, ...siblings] = only?.selectionSet.selections ?? [];
    const isAlone =
      others.length + siblings.length === 0 && !node?.directives?.length && !this.#client.settings.masking;
    const fragment =
      isAlone && node?.kind === Kind.FRAGMENT_SPREAD ? this.#client.fragments.get(node.name.value) : undefined;
    const isWhole = !this.#style.omitsEmptyMembers || isObjectType(type);
    return isWhole && fragment?.typeCondition.name.value === type.name ? this.#style.names.result(fragment) : undefined;
  }

  #branches(
    types: readonly GraphQLObjectType[],
    selected: readonly Selected[],
    extra: readonly string[] = [],
  ): string[] {
    const { mergesMembers, emptyObject } = this.#style;
    const given = selected.map(({ condition }) => condition);
    const shapes = new Map<string, Shape>();
    for (const group of this.#collector.groupsOf(selected, types)) {
      const collected = this.#collector.collect(selected, group[0] as GraphQLObjectType);
      const bySignature = new Map<string, Shape>();
      for (const type of group) {
        const shape = getOrCreate(bySignature, group.length > 1 ? this.#signatureOf(type, collected) : "", () => {
          const properties = [...this.#properties(type, collected, given), ...extra];
          const key = types.length > 1 ? properties.toSorted().join() : "";
          return getOrCreate(shapes, key, () => ({ properties, members: [] }));
        });
        shape.members.push(type);
      }
    }
    const branches = [...shapes.values()].flatMap(({ properties, members }) =>
      (mergesMembers ? [members] : members.map((member) => [member])).map((sharing) => {
        const withNames = (property: string): string =>
          property.endsWith(TYPE_NAMES)
            ? after(property.slice(0, -` ${TYPE_NAMES}`.length), unionOf(sharing.map(({ name }) => `"${name}"`)))
            : property;
        return properties.length > 0 ? objectOf(properties.map(withNames)) : emptyObject;
      }),
    );
    return [...new Set(branches)];
  }

  /** Equal for the members whose properties are equal. An implementer may narrow or deprecate an interface's field. */
  #signatureOf(type: GraphQLObjectType, { fields, masked }: Collected): string {
    let signature = this.#style.memberTypes && masked.size > 0 ? type.name : "";
    for (const [first] of fields.values()) {
      const field = fieldOf(type, first?.node.name.value ?? "");
      signature += ` ${field?.type} ${field?.deprecationReason}`;
    }
    return signature + this.#isRoot(type);
  }

  #isRoot(type: GraphQLObjectType): boolean {
    const { schema } = this.#client;
    return type === schema.getQueryType() || type === schema.getMutationType() || type === schema.getSubscriptionType();
  }

  #properties(type: GraphQLObjectType, { fields, masked }: Collected, given: readonly Condition[]): string[] {
    const { typename, skipsRootTypename, isNullableOptional, isReadonly } = this.#style;
    const start = isReadonly ? "readonly " : "";
    const properties: string[] = [];
    const addsTypename =
      typename !== "never" && !fields.has("__typename") && !(skipsRootTypename && this.#isRoot(type));
    if (addsTypename) properties.push(`${start}__typename${typename === "optional" ? "?" : ""}: ${TYPE_NAMES}`);
    for (const [key, occurrences] of fields) {
      const field = fieldOf(type, occurrences[0]?.node.name.value ?? "");
      if (!field) continue;
      const isSent = isAlwaysSent(
        occurrences.map(({ condition }) => condition),
        given,
      );
      const isOptional = !isSent || (isNullableOptional && !isNonNullType(field.type));
      const doc = field.deprecationReason ? jsDoc(undefined, field.deprecationReason, "") : "";
      const text = field.name === "__typename" ? TYPE_NAMES : this.#typeOf(field.type, occurrences);
      properties.push(after(`${doc}${start}${key}${isOptional ? "?" : ""}:`, text));
    }
    const references = [...masked].map(([fragment, conditions]) => {
      const hasMemberTypes =
        this.#style.memberTypes && this.#collector.membersOf(fragment.typeCondition.name.value).size > 1;
      const name = this.#style.names.result(fragment, hasMemberTypes ? type.name : undefined);
      if (isAlwaysSent(conditions, given)) return `${name}: ${name}`;
      this.usesIncremental = true;
      return `${name}: ${this.#incremental}<${name}>`;
    });
    return references.length > 0 ? [...properties, `" $fragmentRefs"?: ${objectOf(references)}`] : properties;
  }

  #typeOf(type: GraphQLOutputType, occurrences: readonly Occurrence[]): string {
    const inner = isNonNullType(type) ? type.ofType : type;
    let text: string;
    if (isListType(inner)) text = listOf(this.#typeOf(inner.ofType, occurrences), this.#style.isReadonly);
    else if (isLeafType(inner)) text = this.#inputs.leaf(inner);
    else {
      const isExact = this.#style.conditions === "exact";
      const selected = occurrences.flatMap(({ node: { selectionSet }, condition }) =>
        selectionSet ? { selectionSet, condition: isExact ? condition : ALWAYS } : [],
      );
      text = this.#composite(inner, selected);
    }
    if (inner !== type) return text;
    return this.#style.orNull(text.startsWith("\n") ? `${text}\n ` : text, "output");
  }
}
