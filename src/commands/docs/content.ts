// The data for the reference page's script. It is written as JSON, so undefined values take no space.

import { scopesOf } from "../../features/auth/scopes.js";
import { methodAndPathOf, routeOf } from "../../features/http/model.js";
import type { Composition } from "../../model/composition.js";
import { deprecationOf, directiveOn, stringArgument } from "../../model/elements.js";
import {
  type DeclaredError,
  type ErrorCatalog,
  errorIdOf,
  errorMessageOf,
  errorsIn,
  ownDescriptionOf,
  RECOVERY_ADVICE,
} from "../../model/errors.js";
import { extendersOf, type ModuleGraph, moduleGraphOf } from "../../model/module-graph.js";
import { printDirectiveUse, printLiteral, printType } from "../../model/print.js";
import type { DirectiveDefinition, Element, InputValue, SchemaType } from "../../model/schema.js";
import { STANDARD_ERROR_CATALOG } from "../../model/standard-errors.js";
import { throwersByError, usagesByType } from "../../model/usages.js";
import { unlessEmpty } from "../../util/collections.js";
import { exampleOf } from "./examples.js";
import { type GraphLayout, layOutGraph } from "./graph-layout.js";
import { renderMarkdown } from "./markdown.js";

/** A definition or a member of one. Only `html` and `deprecated` are HTML. */
interface Entry {
  readonly name: string;
  readonly [key: string]: unknown;
}

export interface PageContent {
  readonly title: string;
  readonly html: string | undefined;
  readonly graph: ModuleGraph;
  readonly picture: GraphLayout;
  /** Types, catalogs and directives. */
  readonly definitions: readonly Entry[];
}

const DIRECTIVES_SHOWN_SEPARATELY = ["deprecated", "specifiedBy", "oneOf"];

function namesOf(items: readonly { readonly name: string }[]): readonly string[] | undefined {
  return unlessEmpty(items.map(({ name }) => name));
}

function elementEntry(element: Element): Entry {
  return {
    name: element.name,
    module: element.module.name,
    html: renderMarkdown(element.description),
    deprecated: renderMarkdown(deprecationOf(element)),
    directives: unlessEmpty(
      element.directives.filter(({ name }) => !DIRECTIVES_SHOWN_SEPARATELY.includes(name)).map(printDirectiveUse),
    ),
  };
}

function inputEntry(value: InputValue): Entry {
  const { type, defaultValue } = value;
  return { ...elementEntry(value), type: printType(type), default: defaultValue && printLiteral(defaultValue) };
}

function errorEntry(error: DeclaredError, throwers: ReadonlyMap<string, string[]>): Entry {
  const { key, code, number, status, recovery, details, value } = error;
  return {
    ...(value && elementEntry({ ...value, description: ownDescriptionOf(error) })),
    name: key,
    error: { code, number, status, recovery, advice: RECOVERY_ADVICE[recovery], message: errorMessageOf(error) },
    details: details?.name,
    thrownBy: throwers.get(errorIdOf(error)),
  };
}

function typeEntry(composition: Composition, type: SchemaType): Entry {
  const { throws } = composition;
  const fields = type.fields.map((field) => {
    const listed = throws.get(field);
    const route = type.root && routeOf(composition, field);
    return {
      ...elementEntry(field),
      type: printType(field.type),
      args: unlessEmpty(field.args.map((arg) => ({ ...inputEntry(arg), module: undefined }))),
      route: route && methodAndPathOf(route),
      scopes: scopesOf(composition).get(field),
      example: type.root && exampleOf(composition, type, field),
      throws: listed && unlessEmpty(errorsIn(listed).map(errorIdOf)),
    };
  });
  return {
    ...elementEntry(type),
    ...(type.root && { module: undefined }),
    kind: type.root ?? type.kind,
    coOwners: namesOf(type.coOwners),
    extenders: namesOf(extendersOf(type)),
    interfaces: namesOf(type.interfaces),
    possibleTypes: namesOf(type.members),
    specifiedBy: stringArgument(directiveOn(type, "specifiedBy"), "url")?.value,
    isOneOf: directiveOn(type, "oneOf") && true,
    members: [...fields, ...type.inputFields.map(inputEntry), ...type.values.map(elementEntry)],
  };
}

function directiveEntry(directive: DirectiveDefinition): Entry {
  const { name, locations, repeatable, args } = directive;
  return {
    ...elementEntry(directive),
    name: `@${name}`,
    kind: "directive",
    locations,
    repeatable,
    members: args.map(inputEntry),
  };
}

export function contentOf(composition: Composition, title: string): PageContent {
  const { types, catalogs, directives, schemaBlock } = composition;
  const usages = usagesByType(composition);
  const throwers = throwersByError(composition);
  const catalogEntry = ({ name, errors, includes }: ErrorCatalog): Entry => ({
    name,
    kind: "catalog",
    includes: namesOf(includes),
    members: errors.map((error) => errorEntry(error, throwers)),
  });
  const typeEntries = [...types.values()].map((type) => {
    const catalog = catalogs.get(type.name);
    return { ...typeEntry(composition, type), ...(catalog && catalogEntry(catalog)), usedBy: usages.get(type.name) };
  });
  const hasErrors = catalogs.size > 0 || throwers.size > 0;
  // A type of the project's may have the standard catalog's name, and keeps it.
  const standard = hasErrors && !types.has(STANDARD_ERROR_CATALOG.name) ? [catalogEntry(STANDARD_ERROR_CATALOG)] : [];
  const graph = moduleGraphOf(composition);
  return {
    title,
    html: renderMarkdown(schemaBlock?.description),
    graph,
    picture: layOutGraph(graph),
    definitions: [...typeEntries, ...standard, ...[...directives.values()].map(directiveEntry)],
  };
}
