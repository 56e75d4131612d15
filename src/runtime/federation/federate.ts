import {
  type DefinitionNode,
  type DocumentNode,
  defaultFieldResolver,
  type GraphQLSchema,
  isAbstractType,
  isObjectType,
  isTypeExtensionNode,
  Kind,
  parse,
} from "graphql";
import { SUBGRAPH_EXTENSION } from "../introspection-guard.js";
import type { AssembledSchema, SchemaPlugin } from "../schema/wiring.js";
import { compileKey, Entities, type Entity } from "./entities.js";
import { LocalFields } from "./local-fields.js";
import { FieldSetReader, parseFieldSet, type Values } from "./representations.js";

export const SERVICE_TYPE = "type _Service { sdl: String }";

/** What a generated file tells the runtime about Federation. As in `Wiring`, keys are only ever added. */
export interface FederationWiring {
  /** The field sets of each entity's resolvable keys. Absent if the project runs as one server. */
  readonly keys?: Readonly<Record<string, readonly string[]>>;
  /** For each field with `@requires`: the fields that the gateway sends, and those that this server computes. */
  readonly requires?: Readonly<Record<string, { readonly sent?: string; readonly computed?: string }>>;
  /** The property of each field in those field sets, where it differs from the name. */
  readonly properties?: Readonly<Record<string, string>>;
}

/** Adds what a gateway expects of every subgraph. graphql would drop an extension whose base is in another subgraph. */
function subgraphDocument(typeDefs: string, entityNames: readonly string[]): DocumentNode {
  const written = parse(typeDefs, { noLocation: true }).definitions;
  const definitions = written.map((node) =>
    isTypeExtensionNode(node)
      ? ({ ...node, kind: node.kind.replace("Extension", "Definition") } as DefinitionNode)
      : node,
  );
  const objects = definitions.flatMap((node) => (node.kind === Kind.OBJECT_TYPE_DEFINITION ? node : []));
  const isEntity = ({ name }: { name: { value: string } }): boolean => entityNames.includes(name.value);
  const members = objects
    .filter((node) => isEntity(node) || node.interfaces?.some(isEntity))
    .map(({ name }) => name.value);
  const block = definitions.find((node) => node.kind === Kind.SCHEMA_DEFINITION);
  const namedQuery = block?.operationTypes.find(({ operation }) => operation === "query")?.type.name.value;
  const query = namedQuery ?? "Query";
  const added = `
    ${SERVICE_TYPE}
    ${members.length > 0 ? `scalar _Any union _Entity = ${members.join(" | ")}` : ""}
    ${objects.some(({ name }) => name.value === query) ? "extend" : ""} type ${query} {
      _service: _Service!
      ${members.length > 0 ? "_entities(representations: [_Any!]!): [_Entity]!" : ""}
    }
    ${block && !namedQuery ? "extend schema { query: Query }" : ""}`;
  return { kind: Kind.DOCUMENT, definitions: [...definitions, ...parse(added, { noLocation: true }).definitions] };
}

/** The scopes that every field of the type requires. Without them, a caller must not even learn that an entity exists. */
function scopesOfType(
  schema: GraphQLSchema,
  name: string,
  scopes: AssembledSchema["wiring"]["scopes"],
): readonly string[] | undefined {
  const type = schema.getType(name);
  const lists = Object.keys(type && "getFields" in type ? type.getFields() : {}).map(
    (field) => scopes?.[`${name}.${field}`],
  );
  return lists.every(Boolean) ? lists[0]?.filter((scope) => lists.every((list) => list?.includes(scope))) : undefined;
}

function attachEntities(
  { schema, typeDefs, wiring, resolverMap, guard }: AssembledSchema,
  keys: NonNullable<FederationWiring["keys"]>,
  reader: FieldSetReader,
): Entities {
  const byName = new Map<string, Entity>();
  for (const [name, fieldSets] of Object.entries(keys)) {
    const type = schema.getType(name);
    const resolve =
      (resolverMap.get(`${name}.__resolveReference`) as Entity["resolve"] | undefined) ?? ((reference) => reference);
    const required = scopesOfType(schema, name, wiring.scopes);
    const guarded =
      required && guard?.(required, (reference, _, context, info) => resolve(reference as Values, context, info));
    if (type)
      byName.set(name, {
        type,
        keys: fieldSets.map((text) => compileKey(reader, type, parseFieldSet(text))),
        resolve: guarded ? (reference, context, info) => guarded(reference, {}, context, info) : resolve,
      });
  }
  const entities = new Entities(byName);
  const { _service: service, _entities: field } = schema.getQueryType()?.getFields() ?? {};
  const union = schema.getType("_Entity");
  if (service) service.resolve = () => ({ sdl: typeDefs });
  if (field) field.resolve = entities.resolve;
  if (isAbstractType(union)) union.resolveType = entities.resolveType;
  schema.extensions = { ...schema.extensions, [SUBGRAPH_EXTENSION]: true };
  return entities;
}

/** The parent with more fields. The parent itself stays as it is, because other resolvers must not see those fields. */
function withFields(parent: unknown, fields: Values): unknown {
  const prototype = Object.getPrototypeOf(parent ?? {});
  if (prototype === Object.prototype || prototype === null) return { ...(parent as object), ...fields };
  // A class may have private members, which only the instance itself can reach.
  const instance = Object(parent);
  return new Proxy(fields, {
    get(target, key) {
      const value = Reflect.get(Object.hasOwn(target, key) ? target : instance, key);
      return typeof value === "function" && !Object.hasOwn(target, key) ? value.bind(instance) : value;
    },
    has: (target, key) => key in target || key in instance,
    getPrototypeOf: () => prototype,
    ownKeys: (target) => [...new Set([...Reflect.ownKeys(instance), ...Reflect.ownKeys(target)])],
    getOwnPropertyDescriptor(target, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(Object.hasOwn(target, key) ? target : instance, key);
      return descriptor && { ...descriptor, configurable: true };
    },
  });
}

/** Makes a schema a subgraph, or gives resolvers their required fields. Only generated code should call this. */
export function federate({ keys, requires = {}, properties }: FederationWiring): SchemaPlugin {
  return {
    parse: keys && ((typeDefs) => subgraphDocument(typeDefs, Object.keys(keys))),
    attach(assembled) {
      const { schema, fullSchema, resolverMap } = assembled;
      const reader = new FieldSetReader(fullSchema, properties);
      const entities = keys && attachEntities(assembled, keys, reader);
      for (const [coordinate, fieldSets] of Object.entries(requires)) {
        const [typeName = "", fieldName = ""] = coordinate.split(".");
        const [type, fullType] = [schema.getType(typeName), fullSchema.getType(typeName)];
        const field = isObjectType(type) ? type.getFields()[fieldName] : undefined;
        if (!field || !fullType) continue;
        const { resolve = defaultFieldResolver } = field;
        const [sent, computed] = [fieldSets.sent, fieldSets.computed].map((text) => text && parseFieldSet(text));
        const readSent = sent && reader.compile(sent, fullType);
        field.resolve = (parent, args, context, info) => {
          // Outside `_entities`, a gateway asks for the field only where `@provides` has put the fields on the parent.
          const representation = entities?.representationOf(info);
          const given = readSent && representation ? readSent(representation, {}) : undefined;
          if (!computed) return resolve(given ? withFields(parent, given) : parent, args, context, info);
          return new LocalFields(reader, resolverMap, context, info)
            .read(computed, fullType, parent)
            .then((own) => resolve(withFields(parent, { ...given, ...own }), args, context, info));
        };
      }
    },
  };
}
