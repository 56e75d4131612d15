import { formatLocation, locationOf } from "../../diagnostics/location.js";
import type { Composition } from "../../model/composition.js";
import { isAbstract, KIND_NOUNS } from "../../model/elements.js";
import { type Explanation, type ExplanationLine, explainDirectives, ownerCellsOf } from "../../model/explanation.js";
import { extendersOf, moduleGraphOf } from "../../model/module-graph.js";
import { printInputSignature, printType } from "../../model/print.js";
import type { DirectiveDefinition, Field, ResolverNeed, SchemaType } from "../../model/schema.js";
import { usagesByType } from "../../model/usages.js";
import type { Module } from "../../project/modules.js";
import { printUserType } from "../../project/type-reference.js";
import { explainAudiences, hasElement } from "./audiences.js";
import { errorRow } from "./errors.js";

const RESOLVER_NEED_LABELS: Readonly<Record<ResolverNeed, string>> = {
  required: "needs a resolver",
  "unless-model": "from the model, or a resolver",
  optional: "resolver optional",
  none: "",
};

function fieldRow({ name, args, type, module, hidden, resolver }: Field): ExplanationLine {
  return [
    `${name}${args.length > 0 ? "(…)" : ""}: ${printType(type)}`,
    module.name,
    hidden ? "hidden" : RESOLVER_NEED_LABELS[resolver],
  ];
}

function extenderRow(type: SchemaType, module: Module): ExplanationLine {
  const { fields, inputFields, values, interfaces, members, directives, markers } = type;
  const written = fields.filter(({ inheritedFrom }) => !inheritedFrom);
  const parts = [
    ...written,
    ...inputFields,
    ...values,
    ...interfaces,
    ...members,
    ...directives,
    ...markers,
    ...fields,
  ];
  const first = parts.find((part) => part.module === module);
  return [module.name, first ? formatLocation(locationOf(first.span)) : ""];
}

export function explainType(composition: Composition, type: SchemaType): Explanation {
  const { model, root } = type;
  const catalog = composition.catalogs.get(type.name);
  const noun = catalog ? "error catalog" : KIND_NOUNS[type.kind].replace(/^an? /, "");
  const kind = root ? `${root} root` : noun;
  return {
    title: type.name,
    kind: type.hidden ? `hidden ${kind}` : kind,
    description: type.description,
    details: {
      owner: root ? "none: every module may add to a root type" : [ownerCellsOf(type)],
      "also defined by": type.coOwners.map(({ name }) => name),
      core: type.isCore ? (type.coreName ?? type.name) : undefined,
      model:
        model &&
        printUserType(
          model,
          ({ kind, from, name }) => `${kind === "file" ? composition.project.display(from) : from}#${name}`,
        ),
      "extended by": extendersOf(type).map((module) => extenderRow(type, module)),
      implements: type.interfaces.map(({ name }) => name),
      [type.kind === "union" ? "members" : "implemented by"]: type.members.map(({ name, module }) => [
        name,
        module.name,
      ]),
      __resolveType:
        isAbstract(type) && type.resolveType === "required" ? `required in ${type.module.name}` : undefined,
      ...explainAudiences(composition, hasElement(type)),
      ...explainDirectives(type),
      fields: [
        ...type.fields.map(fieldRow),
        ...type.inputFields.map((field) => [printInputSignature(field), field.module.name]),
      ],
      values: catalog ? undefined : type.values.map(({ name, module }) => [name, module.name]),
      errors: catalog?.errors.map(errorRow),
      includes: catalog?.includes.map(({ name }) => name),
      "used by": usagesByType(composition).get(type.name),
    },
  };
}

export function explainDirective(directive: DirectiveDefinition, kind: "directive" | "marker"): Explanation {
  const noun = kind === "marker" ? "gqlx directive" : "directive";
  return {
    title: `@${directive.name}`,
    kind: directive.repeatable ? `repeatable ${noun}` : noun,
    description: directive.description,
    details: {
      owner: kind === "marker" ? "gqlx" : [ownerCellsOf(directive)],
      arguments: directive.args.map(printInputSignature),
      on: directive.locations.join(", "),
    },
  };
}

export function explainModule(composition: Composition, module: Module): Explanation {
  const { edges } = moduleGraphOf(composition);
  const types = [...composition.types.values()];
  const dependencyRows = (kind: "uses" | "extends"): ExplanationLine[] =>
    edges
      .filter((edge) => edge.from === module.name && edge[kind].length > 0)
      .map((edge) => [edge.to, edge[kind].join(", ")]);
  return {
    title: module.name,
    kind: "module",
    description: undefined,
    details: {
      files: module.sources.map(({ name }) => name),
      owns: types
        .filter((type) => !type.root && [type.module, ...type.coOwners].includes(module))
        .map(({ name }) => name),
      operations: types.flatMap(({ name, root, fields }) =>
        root ? fields.filter((field) => field.module === module).map((field) => `${name}.${field.name}`) : [],
      ),
      extends: dependencyRows("extends"),
      uses: dependencyRows("uses"),
      "needed by": edges.filter(({ to }) => to === module.name).map(({ from }) => from),
    },
  };
}
