// Cuts a schema into modules that extend each other's types. Composing them must give the schema back.
import { isTypeDefinitionNode, Kind, parse, print, visit } from "graphql";

const ROOT_TYPES = ["Query", "Mutation", "Subscription"];
const EXTENSION_PROBABILITY = 1 / 3;
const CORE_MARKER = { kind: Kind.DIRECTIVE, name: { kind: Kind.NAME, value: "core" } };

const nameOf = (node) => node.name?.value;
const isRoot = (node) => ROOT_TYPES.includes(nameOf(node));
const resultOf = ({ type }) => (type.kind === Kind.NAMED_TYPE ? nameOf(type) : resultOf(type));
const withSuffix = (node, suffix) => ({ ...node, name: { kind: Kind.NAME, value: nameOf(node) + suffix } });
const extension = ({ name }, fields) => ({ kind: Kind.OBJECT_TYPE_EXTENSION, name, fields });

/** The Park-Miller random number generator. Any whole number is a seed. */
function seededRandom(seed) {
  const modulus = 2 ** 31 - 1;
  let state = (Math.abs(seed) % (modulus - 1)) + 1;
  return () => {
    state = (state * 48271) % modulus;
    return state / modulus;
  };
}

/** Adds a suffix to the given types, where they are defined and where they are used. */
function suffixTypes(definition, names, suffix) {
  const rename = (node) => (names.has(nameOf(node)) ? withSuffix(node, suffix) : undefined);
  const renamed = visit(definition, { NamedType: rename });
  return (isTypeDefinitionNode(renamed) && rename(renamed)) || renamed;
}

/** A copy of the schema with other type names. It shares the original's root types, scalars and directives. */
function renamedCopyOf(definitions, suffix) {
  const types = definitions.filter((node) => isTypeDefinitionNode(node) && node.kind !== Kind.SCALAR_TYPE_DEFINITION);
  const names = new Set(types.filter((type) => !isRoot(type)).map(nameOf));
  return types.map((type) => {
    const twin = suffixTypes(type, names, suffix);
    if (!isRoot(type)) return twin;
    const fields = twin.fields.map((field) => withSuffix(field, suffix));
    return extension(twin, fields);
  });
}

/** Types with similar names tend to belong to one feature, so each module owns one range of the alphabet. */
function assignOwners(definitions, moduleCount) {
  const names = definitions.map(nameOf).sort();
  const typesPerModule = names.length / moduleCount;
  return new Map(names.map((name, position) => [name, Math.floor(position / typesPerModule)]));
}

/** A module adds the fields that return its own types: always on root types, and at random on other objects. */
function distribute(definitions, { moduleCount, cores, random }) {
  const owners = assignOwners(definitions, moduleCount);
  const modules = Array.from({ length: moduleCount }, () => []);
  const coreNames = new Set();

  for (const definition of definitions) {
    const owner = owners.get(nameOf(definition));
    if (definition.kind !== Kind.OBJECT_TYPE_DEFINITION && !isRoot(definition)) {
      modules[owner].push(definition);
      continue;
    }
    // The first field stays, since a type cannot be empty.
    const declarers = definition.fields.map((field, position) => {
      const isInExtension = position > 0 && (isRoot(definition) || random() < EXTENSION_PROBABILITY);
      return isInExtension ? (owners.get(resultOf(field)) ?? owner) : owner;
    });
    for (const declarer of new Set(declarers)) {
      const fields = definition.fields.filter((_, position) => declarers[position] === declarer);
      modules[declarer].push(declarer === owner ? { ...definition, fields } : extension(definition, fields));
    }
    if (cores && !isRoot(definition) && declarers.some((declarer) => declarer !== owner)) {
      coreNames.add(nameOf(definition));
    }
  }
  return cores ? modules.map((nodes) => nodes.map((node) => withCores(node, coreNames))) : modules;
}

/** Extensions keep the public name while fields use the core's, so that both spellings occur. */
function withCores(definition, coreNames) {
  const renamed = suffixTypes(definition, coreNames, "Core");
  const isCore = definition.kind === Kind.OBJECT_TYPE_DEFINITION && coreNames.has(nameOf(definition));
  return isCore ? { ...renamed, directives: [...renamed.directives, CORE_MARKER] } : renamed;
}

/**
 * Returns the modules' SDL by path, `modules/NAME/schema.graphql`. The schema must not contain extensions.
 * `copies` multiplies both the schema and the number of modules. `cores` makes each extended object a `@core`.
 */
export function splitSchema(sdl, { modules: moduleCount = 40, copies = 1, cores = false, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const { definitions } = parse(sdl, { noLocation: true });
  const files = {};
  for (let copy = 1; copy <= copies; copy++) {
    const schema = copy === 1 ? definitions : renamedCopyOf(definitions, `Twin${copy}`);
    for (const [index, nodes] of distribute(schema, { moduleCount, cores, random }).entries()) {
      if (nodes.length === 0) continue;
      const text = print({ kind: Kind.DOCUMENT, definitions: nodes });
      files[`modules/part${(copy - 1) * moduleCount + index + 1}/schema.graphql`] = `${text}\n`;
    }
  }
  return files;
}
