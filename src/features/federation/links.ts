// Reads `@link`, which says under which names a subgraph uses the directives of Federation and of other specs.
import { Kind } from "graphql";
import { parseDirectiveSet } from "../../compose/parse/predefined-directives.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import type { ImplicitDirectives } from "../../model/composition.js";
import { argumentOf, spanOf, stringArgument } from "../../model/elements.js";
import { printLiteral } from "../../model/print.js";
import type { DirectiveDefinition, DirectiveUse, Literal, SchemaBlock } from "../../model/schema.js";
import { FEDERATION_1, FEDERATION_2, FEDERATION_TYPES, LINK, NEWEST_MINOR_VERSION } from "./spec.js";

interface LinkImport {
  /** With `@` for a directive. */
  readonly name: string;
  readonly local: string;
  readonly span: Span;
}

export interface Links {
  /** The name in the project of each of Federation's directives. */
  readonly names: ReadonlyMap<string, string>;
  readonly implicit: ImplicitDirectives;
}

const FEDERATION_URL = /^https?:\/\/specs\.apollo\.dev\/federation(?:\/(.*?))?\/?$/;

function urlOf(use: DirectiveUse): string {
  return stringArgument(use, "url")?.value ?? "";
}

function importItemsOf(use: DirectiveUse): readonly Literal[] {
  const value = argumentOf(use, "import");
  return value?.kind === Kind.LIST ? value.values : value ? [value] : [];
}

function importsOf(use: DirectiveUse, diagnostics: Diagnostics): LinkImport[] {
  return importItemsOf(use).flatMap((item) => {
    const valueOfKey = (key: string): Literal | undefined =>
      item.kind === Kind.OBJECT ? item.fields.find(({ name }) => name.value === key)?.value : item;
    const name = valueOfKey("name");
    const local = valueOfKey("as") ?? name;
    if (
      name?.kind === Kind.STRING &&
      local?.kind === Kind.STRING &&
      name.value.startsWith("@") === local.value.startsWith("@")
    )
      return { name: name.value, local: local.value, span: spanOf(name) };
    const hint = 'Write "@key", or { name: "@key", as: "@primaryKey" } to rename it.';
    diagnostics.error("federation", { message: "This is not a valid import.", at: spanOf(item), hint });
    return [];
  });
}

/** Each module may repeat the link with the imports that it needs, but a subgraph may link a spec only once. */
function mergeLinks(block: SchemaBlock, diagnostics: Diagnostics): DirectiveUse[] {
  const bySpec = new Map<string, DirectiveUse>();
  for (const use of block.directives.filter(({ name }) => name === "link")) {
    const spec = urlOf(use).replace(/\/v[\d.]+\/?$/, "");
    const first = bySpec.get(spec);
    bySpec.set(spec, first ?? use);
    if (!first) continue;
    if (urlOf(first) !== urlOf(use) || stringArgument(first, "as")?.value !== stringArgument(use, "as")?.value) {
      diagnostics.error("federation", {
        message: "This spec is already linked with another version or name.",
        at: use.span,
        related: [["It is first linked here.", first.span]],
        hint: "Use the same url in every module.",
      });
    }
    const values = [...new Map([first, use].flatMap(importItemsOf).map((item) => [printLiteral(item), item])).values()];
    const written = [first, use].flatMap(({ args }) => args).find(({ name }) => name.value === "import");
    const others = first.args.filter(({ name }) => name.value !== "import");
    if (written)
      bySpec.set(spec, {
        ...first,
        args: [...others, { ...written, value: { ...written.value, kind: Kind.LIST, values } }],
      });
  }
  const links = [...bySpec.values()];
  block.directives = [...links, ...block.directives.filter(({ name }) => name !== "link")];
  return links;
}

function minorVersionOf(link: DirectiveUse, diagnostics: Diagnostics): number {
  const version = FEDERATION_URL.exec(urlOf(link))?.[1] ?? "";
  const minor = Number(/^v2\.(0|[1-9]\d*)$/.exec(version)?.[1]);
  if (minor <= NEWEST_MINOR_VERSION) return minor;
  diagnostics.error("federation", {
    message: `gqlx does not know the version ${quoted(version)} of Federation.`,
    at: stringArgument(link, "url")?.span,
    hint: `End the url with a version from v2.0 to v2.${NEWEST_MINOR_VERSION}. A subgraph of Federation 1 has no @link.`,
  });
  return NEWEST_MINOR_VERSION;
}

function definitionsUpTo(minor: number): ReadonlyMap<string, DirectiveDefinition> {
  const texts = [...FEDERATION_2].flatMap(([since, text]) => (since <= minor ? text : []));
  return parseDirectiveSet("Federation", texts.join("\n")).directives;
}

function namesFrom(
  link: DirectiveUse,
  available: ReadonlyMap<string, DirectiveDefinition>,
  diagnostics: Diagnostics,
): Map<string, string> {
  const prefix = stringArgument(link, "as")?.value ?? "federation";
  const names = new Map([...available.keys()].map((name) => [name, `${prefix}__${name}`]));
  const importable = [...[...available.keys()].map((name) => `@${name}`), ...FEDERATION_TYPES];
  for (const { name, local, span } of importsOf(link, diagnostics)) {
    if (name.startsWith("@")) names.set(name.slice(1), local.slice(1));
    if (importable.includes(name)) continue;
    const [since] =
      [...FEDERATION_2].find(([, text]) => new RegExp(`directive ${name.replace(/[^@\w]/g, "")}\\b`).test(text)) ?? [];
    diagnostics.error("federation", {
      message: `This version of Federation has no ${quoted(name)}.`,
      at: span,
      hint: since
        ? `It came with v2.${since}. Raise the version in the url.`
        : diagnostics.suggester.hint(name, importable, "Remove the import."),
    });
  }
  return names;
}

export function readLinks(block: SchemaBlock | undefined, diagnostics: Diagnostics): Links {
  const links = block ? mergeLinks(block, diagnostics) : [];
  const link = links.find((use) => FEDERATION_URL.test(urlOf(use)));
  const available = link
    ? definitionsUpTo(minorVersionOf(link, diagnostics))
    : parseDirectiveSet("Federation", FEDERATION_1).directives;
  const names = link
    ? namesFrom(link, available, diagnostics)
    : new Map([...available.keys()].map((name) => [name, name]));
  const { directives, types } = parseDirectiveSet("link", LINK);

  // gqlx does not know what other specs define, so any use of their directives is accepted.
  const others = links.filter((use) => use !== link);
  const specNames = others.map(
    (use) => stringArgument(use, "as")?.value ?? /([^/]+)\/v[\d.]+\/?$/.exec(urlOf(use))?.[1],
  );
  const imported = new Set(others.flatMap((use) => importsOf(use, diagnostics)).map(({ local }) => local));
  const newest = definitionsUpTo(NEWEST_MINOR_VERSION);
  return {
    names,
    implicit: {
      directives: new Map([
        ...directives,
        ...[...available].map(([name, definition]) => [names.get(name) ?? name, definition] as const),
      ]),
      types,
      acceptsAnyUse: (name) => imported.has(`@${name}`) || specNames.includes(name.split("__")[0]),
      hintFor(name) {
        if (!newest.has(name)) return undefined;
        if (!link)
          return `It needs Federation 2: add \`extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@key", "@${name}"])\`.`;
        const local = names.get(name);
        return local && !local.endsWith(`__${name}`)
          ? `@link imports it as @${local}.`
          : `Add "@${name}" to \`import\` in the @link to Federation.`;
      },
    },
  };
}
