// The type of what a server may send for an operation or a fragment.
import {
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLField,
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
import { append, getOrCreate, pushAll } from "../../../util/collections.js";
import { MAX_NESTING, MAX_RESULT_TYPE_LENGTH } from "../../../util/size-limits.js";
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
import { FieldVariants, groupByFragments } from "./member-groups.js";
import type { Style } from "./style.js";
import type { TypeNames } from "./type-names.js";

/** Stands for the names of a branch's members until it is known which members share the branch. */
const TYPE_NAMES = "\0";

type Field = GraphQLField<unknown, unknown>;

/** The properties that some members of an interface or a union have. */
interface Shape {
  readonly properties: readonly string[];
  readonly members: GraphQLObjectType[];
}

interface Written {
  readonly type: GraphQLCompositeType;
  readonly selected: readonly Selected[];
  readonly text: string;
}

function areSame(a: readonly Selected[], b: readonly Selected[]): boolean {
  const isSame = ({ selectionSet, condition }: Selected, index: number): boolean =>
    selectionSet === b[index]?.selectionSet && String(condition) === String(b[index].condition);
  return a.length === b.length && a.every(isSame);
}

export class ResultTypes {
  /** Set once a type has a masked fragment that may be absent. */
  usesIncremental = false;
  readonly #client: CheckedClient;
  readonly #style: Style;
  readonly #inputs: InputTypes;
  readonly #typeNames: TypeNames;
  readonly #variants = new FieldVariants();
  /** The scalar and enum fields that were selected without an alias or a condition, which most are. */
  readonly #plainProperties = new Map<Field, string>();
  readonly #collector: FieldCollector;
  readonly #written = new Map<SelectionSetNode | undefined, Written[]>();
  /** The fragments whose types leave out the members of which they select nothing. */
  readonly #partlyListed = new Map<FragmentDefinitionNode, Set<GraphQLObjectType>>();
  #depth = 0;

  constructor(client: CheckedClient, style: Style, inputs: InputTypes, typeNames: TypeNames) {
    this.#client = client;
    this.#style = style;
    this.#inputs = inputs;
    this.#typeNames = typeNames;
    this.#collector = new FieldCollector(client, style.conditions, client.settings.masking);
  }

  ofOperation(node: NamedOperation): string {
    this.#startDefinition();
    const root = this.#client.schema.getRootType(node.operation) as GraphQLObjectType;
    return typeAlias(
      this.#style.names.result(node),
      this.#composite(root, [{ selectionSet: node.selectionSet, condition: ALWAYS }]),
    );
  }

  ofFragment(node: FragmentDefinitionNode): string {
    this.#startDefinition();
    const { names, memberTypes, omitsEmptyMembers, emptyObject } = this.#style;
    const selected = [{ selectionSet: node.selectionSet, condition: ALWAYS }];
    const on = node.typeCondition.name.value;
    const members = [...this.#collector.membersOf(on)];
    const declare = (name: string, types: readonly GraphQLObjectType[], isExported: boolean): string => {
      const brand = this.#client.settings.masking ? [`" $fragmentName"?: "${name}"`] : [];
      return typeAlias(name, unionOf(this.#branches(on, types, selected, brand)), isExported);
    };
    const isEmpty = (member: GraphQLObjectType): boolean =>
      this.#branches(on, [member], selected).includes(emptyObject);
    const selecting = omitsEmptyMembers ? members.filter((member) => !isEmpty(member)) : [];
    const listed = selecting.length > 0 ? selecting : members;
    if (!memberTypes || members.length < 2) return declare(names.result(node), listed, true);
    if (listed.length < members.length) this.#partlyListed.set(node, new Set(listed));
    // An unused type that is not exported would be an error under `noUnusedLocals`.
    const parts = members.map((member) =>
      declare(names.result(node, member.name), [member], memberTypes === "exported" || !listed.includes(member)),
    );
    return parts.join("") + (this.#partlyListed.has(node) ? "" : this.#unionOfMembers(node, listed));
  }

  /** Call it last. A fragment's type includes each member on which the fragment is spread, so that `useFragment` takes it. */
  declarations(): string[] {
    return [...this.#partlyListed].map(([node, listed]) => this.#unionOfMembers(node, [...listed]));
  }

  #unionOfMembers(node: FragmentDefinitionNode, members: readonly GraphQLObjectType[]): string {
    const { names } = this.#style;
    return typeAlias(names.result(node), unionOf(members.map(({ name }) => names.result(node, name))));
  }

  #startDefinition(): void {
    this.#collector.startDefinition();
    this.#written.clear();
    this.#depth = 0;
  }

  /** A selection that fragments or members repeat is written once. */
  #composite(type: GraphQLCompositeType, selected: readonly Selected[]): string {
    const first = selected[0]?.selectionSet;
    const earlier = this.#written.get(first)?.find((it) => it.type === type && areSame(it.selected, selected));
    if (earlier) return earlier.text;
    if (++this.#depth > MAX_NESTING) throw new TooLargeError(`it is nested more than ${MAX_NESTING} levels deep`);
    const text =
      this.#onlyFragment(type, selected) ??
      unionOf(this.#branches(type.name, possibleTypesOf(this.#client.schema, type), selected));
    this.#depth--;
    if (text.length > MAX_RESULT_TYPE_LENGTH)
      throw new TooLargeError(`its type has more than ${MAX_RESULT_TYPE_LENGTH.toLocaleString("en")} characters`);
    append(this.#written, first, { type, selected, text });
    return text;
  }

  /** The name of the fragment's type, if the selection is nothing but a fragment on the field's own type. */
  #onlyFragment(type: GraphQLCompositeType, selected: readonly Selected[]): string | undefined {
    const selections = selected.length === 1 ? selected[0]?.selectionSet.selections : undefined;
    const node = selections?.length === 1 ? selections[0] : undefined;
    if (node?.kind !== Kind.FRAGMENT_SPREAD || node.directives?.length || this.#client.settings.masking)
      return undefined;
    const fragment = this.#client.fragments.get(node.name.value);
    const isWhole = !this.#style.omitsEmptyMembers || isObjectType(type);
    return isWhole && fragment?.typeCondition.name.value === type.name ? this.#style.names.result(fragment) : undefined;
  }

  /** `types` are members of the type named `parent`. Each branch also gets the `extra` properties. */
  #branches(
    parent: string,
    types: readonly GraphQLObjectType[],
    selected: readonly Selected[],
    extra: readonly string[] = [],
  ): string[] {
    const { mergesMembers, emptyObject } = this.#style;
    const given = selected.map(({ condition }) => condition);
    const objectFor = ({ properties, members }: Shape): string => {
      const withNames = (property: string): string =>
        property.endsWith(TYPE_NAMES)
          ? after(property.slice(0, -` ${TYPE_NAMES}`.length), this.#typeNames.of(members, types, parent))
          : property;
      return properties.length > 0 ? objectOf(properties.map(withNames)) : emptyObject;
    };
    const only = types.length === 1 ? types[0] : undefined;
    if (only) {
      const properties = this.#properties(only, this.#collector.collect(selected, only), given).concat(extra);
      return [objectFor({ properties, members: [only] })];
    }
    const shapes = new Map<string, Shape>();
    for (const group of groupByFragments(this.#client, this.#collector, selected, types)) {
      const collected = this.#collector.collect(selected, group[0] as GraphQLObjectType);
      for (const members of mergesMembers ? this.#variants.split(group, collected) : group.map((type) => [type])) {
        const properties = this.#properties(members[0] as GraphQLObjectType, collected, given).concat(extra);
        const key = mergesMembers ? properties.toSorted().join() : String(shapes.size);
        pushAll(getOrCreate(shapes, key, () => ({ properties, members: [] })).members, members);
      }
    }
    return [...new Set([...shapes.values()].map(objectFor))];
  }

  #isRoot(type: GraphQLObjectType): boolean {
    const { schema } = this.#client;
    return type === schema.getQueryType() || type === schema.getMutationType() || type === schema.getSubscriptionType();
  }

  #properties(type: GraphQLObjectType, { fields, masked }: Collected, given: readonly Condition[]): string[] {
    const { typename, skipsRootTypename, isReadonly } = this.#style;
    const start = isReadonly ? "readonly " : "";
    const properties: string[] = [];
    const addsTypename =
      typename !== "never" && !fields.has("__typename") && !(skipsRootTypename && this.#isRoot(type));
    if (addsTypename) properties.push(`${start}__typename${typename === "optional" ? "?" : ""}: ${TYPE_NAMES}`);
    fields.forEach((occurrences, key) => {
      const first = occurrences[0];
      const field = first && fieldOf(type, first.node.name.value);
      if (!field) return;
      const isPlain = first.condition === ALWAYS && !first.node.selectionSet && !first.node.alias;
      const known = isPlain ? this.#plainProperties.get(field) : undefined;
      const property = known ?? this.#property(key, field, occurrences, given);
      if (isPlain && !known) this.#plainProperties.set(field, property);
      properties.push(property);
    });
    if (masked.size === 0) return properties;
    const references = [...masked].map(([fragment, conditions]) => {
      const hasMemberTypes =
        this.#style.memberTypes && this.#collector.membersOf(fragment.typeCondition.name.value).size > 1;
      const name = this.#style.names.result(fragment, hasMemberTypes ? type.name : undefined);
      this.#partlyListed.get(fragment)?.add(type);
      if (isAlwaysSent(conditions, given)) return `${name}: ${name}`;
      this.usesIncremental = true;
      return `${name}: Incremental<${name}>`;
    });
    return [...properties, `" $fragmentRefs"?: ${objectOf(references)}`];
  }

  #property(key: string, field: Field, occurrences: readonly Occurrence[], given: readonly Condition[]): string {
    const isSent =
      occurrences[0]?.condition === ALWAYS ||
      isAlwaysSent(
        occurrences.map(({ condition }) => condition),
        given,
      );
    const isOptional = !isSent || (this.#style.isNullableOptional && !isNonNullType(field.type));
    const doc = field.deprecationReason ? jsDoc(undefined, field.deprecationReason, "") : "";
    const type = field.name === "__typename" ? TYPE_NAMES : this.#typeOf(field.type, occurrences);
    return after(`${doc}${this.#style.isReadonly ? "readonly " : ""}${key}${isOptional ? "?" : ""}:`, type);
  }

  #typeOf(type: GraphQLOutputType, occurrences: readonly Occurrence[]): string {
    const inner = isNonNullType(type) ? type.ofType : type;
    let text: string;
    if (isListType(inner)) text = listOf(this.#typeOf(inner.ofType, occurrences), this.#style.isReadonly);
    else if (isLeafType(inner)) text = this.#inputs.leaf(inner);
    else {
      const isExact = this.#style.conditions === "exact";
      const selected = occurrences.map(({ node, condition }) => ({
        selectionSet: node.selectionSet as SelectionSetNode,
        condition: isExact ? condition : ALWAYS,
      }));
      text = this.#composite(inner, selected);
    }
    if (inner !== type) return text;
    return this.#style.orNull(text.startsWith("\n") ? `${text}\n ` : text, "output");
  }
}
