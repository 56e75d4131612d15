import { dirname, join } from "node:path";
import { parseDirectiveSet } from "../../compose/parse/predefined-directives.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { printSdl } from "../../emit/sdl.js";
import type { Composition } from "../../model/composition.js";
import type { Feature, ServerFileAdditions } from "../../model/feature.js";
import { typeResolverNeedOf } from "../../model/module-slices.js";
import type { SchemaType } from "../../model/schema.js";
import { generatedHeader } from "../../project/files/generated-header.js";
import { type Package, Packages } from "../../project/packages.js";
import { packagesOf } from "../../project/project.js";
import { unlessEmpty } from "../../util/collections.js";
import {
  applyKeys,
  applyRequires,
  type FieldSets,
  propertiesIn,
  readFieldSets,
  usesFinder,
} from "../federation/entities.js";
import { allSelections } from "../federation/field-sets.js";
import { checkContents, checkFieldSets, checkWholeSchema, warnAboutSecondHops } from "./checks.js";
import { SubgraphContents } from "./contents.js";
import { readSubgraphs, type Subgraph } from "./settings.js";
import {
  fieldSetText,
  resolvableKeysIn,
  subgraphSchemaOf,
  USED_DIRECTIVES,
  withoutMarkers,
} from "./subgraph-schema.js";
import { composeSupergraph } from "./supergraph.js";

declare module "../../model/composition.js" {
  interface FeatureData {
    readonly subgraphs: readonly Subgraph[];
    readonly splitFieldSets: FieldSets;
    readonly subgraphSchemas: ReadonlyMap<SubgraphContents, Composition>;
    readonly subgraphPackages: ReadonlyMap<Subgraph, Package | undefined>;
  }
}

const MARKERS = `
  directive @key(fields: String!) repeatable on OBJECT
  directive @requires(fields: String!) on FIELD_DEFINITION`;

/** Changes which resolvers are needed, so that the compiler lists those that the split breaks. */
function applySplit(whole: Composition, fieldSets: FieldSets, all: readonly SubgraphContents[]): Set<SchemaType> {
  const sharedTypes = new Set<SchemaType>();
  for (const type of whole.types.values()) {
    const others = all.filter(({ foreignTypeUses }) => foreignTypeUses.has(type));
    if (others.length === 0) continue;
    const keys = fieldSets.keys.get(type);
    if (keys) applyKeys(whole.types, type, keys, true);
    else if (type.kind === "object") {
      // Another subgraph answers from its own copy, so a resolver would run only some of the time.
      sharedTypes.add(type);
      for (const field of type.fields) field.resolver = "none";
    } else if (type.kind === "scalar" && typeResolverNeedOf(whole, type) === "required") {
      type.implementedBy = others.flatMap(
        (contents) => type.coOwners.find((module) => contents.owns({ module })) ?? [],
      );
    }
  }
  return sharedTypes;
}

function split(
  whole: Composition,
  fieldSets: FieldSets,
  subgraphs: readonly Subgraph[],
  diagnostics: Diagnostics,
): Map<SubgraphContents, Composition> {
  checkWholeSchema(whole, diagnostics);
  const all = subgraphs.map((subgraph) => new SubgraphContents(whole, fieldSets, subgraph, diagnostics));
  const sent = all
    .flatMap(({ requiredFields }) => [...requiredFields.values()])
    .flatMap((required) => allSelections(required.sent));
  for (const contents of all) for (const selection of sent) contents.provide(selection);
  if (!diagnostics.hasErrors) checkContents(whole, all, diagnostics);
  warnAboutSecondHops(fieldSets, all, diagnostics);
  const sharedTypes = applySplit(whole, fieldSets, all);
  const withTypes = diagnostics.hasErrors ? [] : all.filter(({ parts }) => parts.size > 0);
  return new Map(withTypes.map((contents) => [contents, subgraphSchemaOf(whole, fieldSets, contents, sharedTypes)]));
}

function additionsFor(fieldSets: FieldSets, contents: SubgraphContents | undefined): ServerFileAdditions {
  const requires = [...fieldSets.requires].flatMap(([field, { type, selections }]) => {
    const required = contents ? contents.requiredFields.get(field) : { sent: [], computed: selections };
    return required
      ? [
          [
            `${type.name}.${field.name}`,
            { sent: fieldSetText(required.sent), computed: fieldSetText(required.computed) },
          ],
        ]
      : [];
  });
  const keys =
    contents &&
    [...fieldSets.keys.keys()]
      .map((type) => [type.name, resolvableKeysIn(contents, fieldSets, type)] as const)
      .filter(([, texts]) => texts.length > 0);
  const wiring = {
    keys: keys && Object.fromEntries(keys),
    requires: unlessEmpty(Object.fromEntries(requires)),
    properties: propertiesIn([...[...fieldSets.keys.values()].flat(), ...fieldSets.requires.values()]),
  };
  return keys || requires.length > 0 ? { plugin: { name: "federate", wiring } } : {};
}

/** The config key `subgraphs`: the same modules as several subgraphs, and their supergraph. */
export const subgraphs: Feature = {
  expand({ project, declarations }, diagnostics) {
    for (const { name, span } of declarations.directives.filter((directive) =>
      [...USED_DIRECTIVES, "link"].includes(directive.name),
    ))
      diagnostics.error("marker-defined", {
        message: `With "subgraphs" in the config, @${name} is Federation's.`,
        at: span,
        hint: "Remove the definition, or rename your directive.",
      });
    const hintFor = (name: string): string | undefined =>
      [...USED_DIRECTIVES, "link", "provides"].includes(name)
        ? 'With "subgraphs", write only @key and @requires. gqlx derives the rest.'
        : undefined;
    return {
      subgraphs: readSubgraphs(project, diagnostics),
      implicitDirectives: { ...parseDirectiveSet("subgraphs", MARKERS), acceptsAnyUse: () => false, hintFor },
    };
  },
  read({ types }, diagnostics) {
    const fieldSets = readFieldSets(
      types,
      usesFinder(
        new Map([
          ["key", "key"],
          ["requires", "requires"],
        ]),
      ),
      diagnostics,
    );
    applyRequires(fieldSets);
    for (const [type, keys] of fieldSets.keys) {
      applyKeys(types, type, keys, true);
      // `applySplit` requires it for the types that another subgraph refers to.
      if (type.entity) type.entity = { ...type.entity, resolveReference: "optional" };
    }
    // A model need not have a hidden field, but one that is selected has to come from somewhere.
    for (const { parent, field } of [...[...fieldSets.keys.values()].flat(), ...fieldSets.requires.values()].flatMap(
      ({ selections }) => allSelections(selections),
    ))
      if (field.hidden && parent.model && !parent.hidden) field.resolver = "unless-model";
    return { splitFieldSets: fieldSets };
  },
  finish(composition, diagnostics) {
    const { splitFieldSets: fieldSets, subgraphs: listed = [] } = composition.featureData;
    if (!fieldSets) return {};
    if (composition.audience === undefined) checkFieldSets(composition, fieldSets, diagnostics);
    const subgraphSchemas =
      listed.length > 0 && !diagnostics.hasErrors ? split(composition, fieldSets, listed, diagnostics) : new Map();
    for (const type of composition.types.values())
      for (const element of [type, ...type.fields].filter(({ directives }) => directives.length > 0))
        element.directives = withoutMarkers(element);
    return { subgraphSchemas };
  },
  readFiles({ project, featureData }, reader) {
    const packages = new Packages(reader.quietly(), project.config.root);
    const packageOf = ({ server }: Subgraph): Package | undefined => {
      const nearest = packages.nearest(dirname(server));
      return packagesOf(project).find(({ folder }) => folder === nearest?.folder) ?? nearest;
    };
    return { subgraphPackages: new Map(featureData.subgraphs?.map((subgraph) => [subgraph, packageOf(subgraph)])) };
  },
  emit(composition, diagnostics) {
    const {
      splitFieldSets: fieldSets,
      subgraphSchemas = new Map<SubgraphContents, Composition>(),
      subgraphPackages,
    } = composition.featureData;
    if (!fieldSets) return {};
    if (subgraphSchemas.size === 0) return { server: additionsFor(fieldSets, undefined) };
    const header = `${generatedHeader("#")}\n`;
    const printed = [...subgraphSchemas].map(([{ subgraph }, schema]) => ({
      ...subgraph,
      sdl: printSdl(schema).toString(),
    }));
    const supergraph = composeSupergraph(composition, printed, diagnostics) ?? "";
    return {
      files: [
        ...printed.map(({ server, sdl }) => ({
          path: server.replace(/\.[cm]?ts$/, ".graphql"),
          bytes: Buffer.from(header + sdl),
        })),
        {
          path: join(dirname(composition.project.config.schema), "supergraph.graphql"),
          bytes: Buffer.from(`${header}${supergraph.trim()}\n`),
        },
      ],
      partialServers: [...subgraphSchemas].map(([contents, schema]) => ({
        path: contents.subgraph.server,
        package: subgraphPackages?.get(contents.subgraph),
        schema,
        additions: additionsFor(fieldSets, contents),
      })),
    };
  },
};
