// The names of types and errors in the config, the lock file and the mappers files.
import type { Span } from "../../../diagnostics/location.js";
import { quoted } from "../../../diagnostics/wording.js";
import { isRecord, type JsonPath } from "../../../project/files/json-file.js";
import type { Project } from "../../../project/project.js";
import { MAPPER_SUFFIX } from "../../../project/typescript/mappers.js";
import { Refused, type Replacement } from "../files/changes.js";
import type { NewName } from "./new-names.js";

/** The settings whose keys are the names of types, including Codegen's options. */
const KEYED_BY_TYPE = ["models", "scalars", "mappers", "enumValues"];

const insideQuotes = ({ source, start, end }: Span): Span => ({ source, start: start + 1, end: end - 1 });

function inConfig({ config }: Project, newTypeNames: ReadonlyMap<string, string>): Replacement[] {
  const { file } = config;
  function visit(value: unknown, path: JsonPath): Replacement[] {
    if (Array.isArray(value)) return value.flatMap((item, index) => visit(item, [...path, index]));
    const isOtherServers = path.length === 2 && path[0] === "clients" && isRecord(value) && value.schema !== undefined;
    if (!isRecord(value) || isOtherServers) {
      const text = path[0] === "resolveType" && newTypeNames.get(String(value));
      return text ? [{ span: insideQuotes(file.valueAt(path)), text }] : [];
    }
    return Object.entries(value).flatMap(([key, inner]) => {
      const text = KEYED_BY_TYPE.includes(String(path.at(-1))) && newTypeNames.get(key);
      return text ? { span: insideQuotes(file.keyAt([...path, key])), text } : visit(inner, [...path, key]);
    });
  }
  return visit(file.value, []);
}

/** An export's name decides which type it is the model of. */
function inMappers({ modules }: Project, newTypeNames: ReadonlyMap<string, string>): Replacement[] {
  return [...new Set(modules.flatMap(({ mappers }) => mappers))].flatMap(({ name, span }) => {
    const type = newTypeNames.get(name.slice(0, -MAPPER_SUFFIX.length));
    if (!type) return [];
    const text = type + MAPPER_SUFFIX;
    const { source } = span;
    const before = source.body.slice(0, span.start);
    if (/\bas\s+$/.test(before)) return { span, text };
    const isDeclaration = /\bexport\s+((declare|abstract|const)\s+)*(type|interface|class|enum)\s+$/.test(
      before.slice(-200),
    );
    if (!isDeclaration) return { span, text: `${name} as ${text}` };
    return [...source.body.matchAll(new RegExp(`\\b${name}\\b`, "g"))].map(({ index }) => ({
      span: { source, start: index, end: index + name.length },
      text,
    }));
  });
}

/** A renamed error keeps its number, because clients and logs know it by that. */
function inLock({ lock }: Project, newNames: readonly NewName[]): Replacement[] {
  const keys = new Set(lock.entries.map(({ key }) => key));
  return lock.entries.flatMap(({ key, span: { source, start } }) => {
    const [catalog = "", value = ""] = key.split(".");
    const newCatalog = newNames.find(({ kind, from }) => kind === "type" && from === catalog)?.to;
    const newValue = newNames.find(
      ({ kind, owner, from }) => kind === "value" && owner === catalog && from === value,
    )?.to;
    if (!newCatalog && !newValue) return [];
    const text = `${newCatalog ?? catalog}.${newValue ?? value}`;
    if (lock.conflict) throw new Refused(`${source.name} has a merge conflict. Run \`gqlx build\` first.`);
    if (keys.has(text))
      throw new Refused(
        `${source.name} keeps a number for an earlier error named ${quoted(text)}. Choose another name.`,
      );
    return { span: { source, start: start + 1, end: start + 1 + key.length }, text };
  });
}

export function replacementsInSettings(project: Project, newNames: readonly NewName[]): Replacement[] {
  const newTypeNames = new Map(newNames.filter(({ kind }) => kind === "type").map(({ from, to }) => [from, to]));
  return [...inConfig(project, newTypeNames), ...inMappers(project, newTypeNames), ...inLock(project, newNames)];
}
