import { isAbsolute } from "node:path";
import { Kind, print } from "graphql";
import { formatLocation, locationOf } from "../../../diagnostics/location.js";
import { deprecationOf, KEYWORDS } from "../../../model/elements.js";
import type { Explanation, ExplanationLine } from "../../../model/explanation.js";
import { printFieldSignature, printInputSignature } from "../../../model/print.js";
import type { Element, Field, InputValue, SchemaType } from "../../../model/schema.js";
import { explain } from "../../explain/explain.js";
import type { ProjectFile } from "../model/project-file.js";
import { coordinateOf, type Name } from "../syntax/name.js";
import { fragmentNamed } from "./definition.js";

const MAX_ROWS = 12;

function titleOf(element: Element, { kind, owner, name }: Name): string {
  if (kind === "type") return `${KEYWORDS[(element as SchemaType).kind]} ${name}`;
  if (kind === "directive") return `@${name}`;
  if (kind === "value") return `${owner}.${name}`;
  return `${owner}.${"args" in element ? printFieldSignature(element as Field) : printInputSignature(element as InputValue)}`;
}

/** For what `gqlx explain` does not know: a marker's argument, or a part of a client's own schema. */
function explainElement(element: Element, name: Name): Explanation {
  const { source } = element.span;
  return {
    title: titleOf(element, name),
    kind: name.kind,
    description: element.description,
    details: {
      "defined in": isAbsolute(source.path) ? formatLocation(locationOf(element.span)) : undefined,
      deprecated: deprecationOf(element),
    },
  };
}

export function explanationOf(file: ProjectFile, name: Name): Explanation | undefined {
  const { schema } = file;
  const { kind, within } = name;
  if (kind === "fragment") {
    const fragment = fragmentNamed(file, name.name);
    const details = { "defined in": fragment && formatLocation(locationOf(fragment.span)) };
    return (
      fragment && { title: `fragment ${fragment.name} on ${fragment.type}`, kind, description: undefined, details }
    );
  }
  if (kind === "variable") {
    const variables = within?.kind === Kind.OPERATION_DEFINITION ? within.variableDefinitions : undefined;
    const node = variables?.find(({ variable }) => variable.name.value === name.name);
    return node && { title: print(node), kind, description: undefined, details: {} };
  }
  if (kind === "operation" || kind === "audience") return undefined;
  const coordinate = coordinateOf(name);
  // A word can also be the name of a module, a member of any type, or the code of an error.
  const isThis = (found: Explanation): boolean =>
    found.kind !== "module" && (kind === "directive" || (found.coordinate ?? found.title) === coordinate);
  const explained = schema.composition && explain(schema.composition, coordinate).find(isThis);
  const element = schema.elementOf(name);
  return explained ?? (element && explainElement(element, name));
}

/** Users' names and messages stay text, so they are shown as code. */
function asCode(text: string): string {
  const line = text.replace(/\s+/g, " ");
  const fence = "`".repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : `\`${line}\``;
}

const escaped = (text: string): string => text.replace(/[\\`*_<>[\]&]/g, "\\$&").replace(/\s+/g, " ");

export function formatExplanation({ title, kind, description, details }: Explanation, asMarkdown: boolean): string {
  function formatLine(line: ExplanationLine): string {
    const cells = [line].flat().filter(Boolean);
    if (!asMarkdown) return cells.join(", ");
    return cells.map((cell, index) => (index === 0 ? asCode(cell) : escaped(cell))).join(", ");
  }
  const items = Object.entries(details).flatMap(([name, value = ""]) => {
    const label = asMarkdown ? `- **${escaped(name)}:**` : `${name}:`;
    if (value.length === 0) return [];
    if (typeof value === "string") return `${label} ${asMarkdown ? escaped(value) : value}`;
    const more = value.length > MAX_ROWS ? [`and ${value.length - MAX_ROWS} more`] : [];
    const lines = [...value.slice(0, MAX_ROWS).map(formatLine), ...more];
    const isOneLine = lines.length === 1 || value.every((line) => typeof line === "string");
    return isOneLine ? `${label} ${lines.join(", ")}` : [label, ...lines.map((line) => `  - ${line}`)].join("\n");
  });
  const heading = `${asMarkdown ? asCode(title) : title} (${kind})`;
  return [heading, description, items.join("\n")].filter(Boolean).join("\n\n");
}
