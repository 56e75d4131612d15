import { type DefinitionNode, isExecutableDefinitionNode } from "graphql";
import { parseFile } from "../compose/parse/sdl-parser.js";
import type { Diagnostics } from "../diagnostics/collector.js";
import type { SourceText } from "../diagnostics/location.js";
import type { ClientFile, Import } from "./file.js";
import { NodeParser } from "./node-parser.js";

/** `#import "./a.graphql"`, `# import A, B from "./a.graphql"`, and the same with `*` or with braces. */
const IMPORT_LINE = /^[ \t]*#[ \t]*import(?:[ \t]([\w \t,.*{}]+)from)?[ \t]*(["'])([^"'\n]+)\2/dgm;

export function isGraphqlFile(path: string): boolean {
  return /\.(graphqls?|gql)$/i.test(path);
}

export function parseDefinitions(source: SourceText, diagnostics: Diagnostics): DefinitionNode[] {
  const definitions: DefinitionNode[] = [];
  parseFile(new NodeParser(source), (node) => definitions.push(node), diagnostics);
  return definitions;
}

function importsIn(source: SourceText): Import[] {
  return [...source.body.matchAll(IMPORT_LINE)].map(({ 1: list = "*", 3: specifier = "", indices }) => {
    const [start, end] = indices?.[3] ?? [0, 0];
    const names = list.includes("*") ? undefined : (list.match(/[\w.]+/g) ?? []);
    return { specifier, kind: "comment", names, span: { source, start, end } };
  });
}

export function readGraphqlFile(source: SourceText, diagnostics: Diagnostics): ClientFile {
  const definitions = parseDefinitions(source, diagnostics);
  // Some tools have the same comment for importing types into SDL.
  const isSdl = definitions.length > 0 && !definitions.some(isExecutableDefinitionNode);
  const imports = isSdl ? [] : importsIn(source);
  return { path: source.path, documents: [{ definitions, imports }], unmarked: [], reexports: [] };
}
