// Scripts with random operations and fragments over GitHub's schema. The seed is fixed.
import { buildSchema, getNamedType, isAbstractType, isLeafType, isObjectType, isRequiredArgument } from "graphql";
import { githubSchema } from "./github-schema.js";

const schema = buildSchema(githubSchema, { assumeValid: true });
const ROOTS = [
  ["Repository", 'repository(owner: $id, name: "a")', "String"],
  ["User", "user(login: $id)", "String"],
  ["Organization", "organization(login: $id)", "String"],
  ["Node", "node(id: $id)", "ID"],
];
const FRAGMENT_TYPES = "Repository User Organization Issue PullRequest Commit Label Milestone Release Team".split(" ");

function definitionTexts(operationCount, fragmentCount) {
  let state = 1;
  const random = (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % below;
  };
  const some = (items, count) => [
    ...new Set(Array.from({ length: items.length > 0 ? count : 0 }, () => items[random(items.length)])),
  ];
  const fragments = [];

  function selectionOf(type, depth, prefix = "") {
    if (isAbstractType(type)) {
      // Members may give one name different types, so their fields get aliases.
      const members = some(schema.getPossibleTypes(type), 2).map(
        (member) => `... on ${member.name} ${selectionOf(member, depth - 1, `${member.name}_`)}`,
      );
      return `{ __typename ${members.join(" ")} }`;
    }
    const usable = Object.values(type.getFields()).filter(
      (field) => !field.deprecationReason && !field.args.some(isRequiredArgument),
    );
    const [leaves, others] = [true, false].map((isLeaf) =>
      usable.filter((field) => isLeafType(getNamedType(field.type)) === isLeaf),
    );
    const fields = [...some(leaves, 4), ...(depth > 0 ? some(others, 2) : [])].map((field) => {
      const args = field.args.some(({ name }) => name === "first") ? "(first: 10)" : "";
      const inner = getNamedType(field.type);
      return `${prefix && `${prefix}${field.name}: `}${field.name}${args} ${isLeafType(inner) ? "" : selectionOf(inner, depth - 1)}`;
    });
    const spreads = some(
      fragments.filter(({ on }) => on === type && isObjectType(type) && !prefix),
      1,
    ).map(({ name }) => `...${name}`);
    return `{ ${[...fields, ...spreads].join(" ") || "__typename"} }`;
  }

  const texts = [];
  const made = Array.from({ length: fragmentCount }, (_, index) => ({
    name: `Part${index}`,
    on: schema.getType(FRAGMENT_TYPES[index % FRAGMENT_TYPES.length]),
  }));
  // The second half of the fragments spreads the first.
  for (const half of [made.slice(0, fragmentCount / 2), made.slice(fragmentCount / 2)]) {
    texts.push(...half.map(({ name, on }) => `fragment ${name} on ${on.name} ${selectionOf(on, 1)}`));
    fragments.push(...half);
  }
  for (let index = 0; index < operationCount; index++) {
    const [type, field, variableType] = ROOTS[index % ROOTS.length];
    texts.push(`query Page${index}($id: ${variableType}!) { ${field} ${selectionOf(schema.getType(type), 3)} }`);
  }
  return texts;
}

/** Each script has ten operations or ten fragments. */
export function clientScripts(operationCount, fragmentCount) {
  const files = {};
  for (const [index, text] of definitionTexts(operationCount, fragmentCount).entries()) {
    const path = `web/file${Math.floor(index / 10)}.ts`;
    files[path] ??= 'import { graphql } from "../gql/index.js";\n';
    files[path] += `export const document${index} = graphql(\`${text}\`);\n`;
  }
  return files;
}

/** The same definitions as GraphQL files. nitrogql needs each file's `#import` comments, and other tools skip them. */
export function clientDocuments(operationCount, fragmentCount) {
  const texts = definitionTexts(operationCount, fragmentCount);
  const spreadsIn = (text) => [...text.matchAll(/\.\.\.Part(\d+)/g)].map(([, index]) => Number(index));
  const fileOf = (index) => `file${Math.floor(index / 10)}.graphql`;
  const files = {};
  for (let start = 0; start < texts.length; start += 10) {
    const body = texts.slice(start, start + 10).join("\n");
    const imports = [...new Set(spreadsIn(body).map(fileOf))].map((file) => `#import * from "./${file}"\n`);
    files[`web/${fileOf(start)}`] = `${imports.join("")}${body}\n`;
  }
  return files;
}
