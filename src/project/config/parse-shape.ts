import type * as z from "zod/mini";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { RuleName } from "../../diagnostics/rule-names.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import { isRecord, type JsonFile, type JsonPath } from "../files/json-file.js";

type Issue = z.core.$ZodIssue;
type Schema = z.core.$ZodType;

const EXPECTED: Readonly<Record<string, string>> = {
  string: "a string",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

/** The keys that the object at this path may have. */
function keysAt(schema: Schema, path: JsonPath): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const [step, ...rest] = path;
  if ("innerType" in def) return keysAt(def.innerType, path);
  if (def.type === "union") return def.options.flatMap((option) => keysAt(option, path));
  if (step === undefined) return def.type === "object" ? Object.keys(def.shape) : [];
  if (def.type === "array") return keysAt(def.element, rest);
  if (def.type === "record") return keysAt(def.valueType, rest);
  const child = def.type === "object" ? def.shape[String(step)] : undefined;
  return child ? keysAt(child, rest) : [];
}

function nameOf(path: JsonPath): string {
  const name = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`)).join("");
  return name ? quoted(name.replace(/^\./, "")) : "The file";
}

function valueAt(root: unknown, path: JsonPath): unknown {
  return path.reduce((value, step) => (value as Record<PropertyKey, unknown> | undefined)?.[step], root);
}

/** The type that a branch of a union expected, if the value failed that branch because it has another type. */
function expectedTypeOf([issue]: readonly Issue[]): string | undefined {
  return issue?.code === "invalid_type" && issue.path.length === 0
    ? (EXPECTED[issue.expected] ?? issue.expected)
    : undefined;
}

function requirementOf(issue: Issue): string {
  switch (issue.code) {
    case "invalid_type":
      return `must be ${EXPECTED[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return `must be ${listOf(
        issue.values.map((value) => JSON.stringify(value)),
        "or",
      )}`;
    case "invalid_union":
      return `must be ${listOf(
        issue.errors.flatMap((branch) => expectedTypeOf(branch) ?? []),
        "or",
      )}`;
    case "too_small":
      return issue.origin === "string" || issue.origin === "array"
        ? "must not be empty"
        : `must be at least ${issue.minimum}`;
    case "too_big":
      return `must be at most ${issue.maximum}`;
    default:
      return "is not valid";
  }
}

/** Checks a JSON file against its zod schema, and reports each mismatch in plain words at its location. */
export function parseShape<Shape extends z.ZodMiniType>(
  schema: Shape,
  file: JsonFile,
  { rule, hint }: { readonly rule: RuleName; readonly hint: string },
  diagnostics: Diagnostics,
): z.output<Shape> | undefined {
  function reportUnknownKeys(keys: readonly string[], path: JsonPath): void {
    const known = keysAt(schema, path).filter((key) => key !== "$schema");
    for (const key of keys) {
      diagnostics.error(rule, {
        message: `Unknown key ${quoted(key)}.`,
        at: file.keyAt([...path, key]),
        hint: diagnostics.suggester.hint(key, known, `The keys here are ${listOf(known, "and")}.`),
      });
    }
  }

  function reportMissingKey(path: JsonPath): void {
    const parent = valueAt(file.value, path.slice(0, -1));
    const known = keysAt(schema, path.slice(0, -1));
    const unknownKeys = Object.keys(isRecord(parent) ? parent : {}).filter((key) => !known.includes(key));
    // A misspelled key is already reported as unknown, with a suggestion.
    if (diagnostics.suggester.closest(String(path.at(-1)), unknownKeys)) return;
    const { source, start } = file.valueAt(path);
    diagnostics.error(rule, { message: `${nameOf(path)} is missing.`, at: { source, start, end: start + 1 }, hint });
  }

  function report(issue: Issue, outerPath: JsonPath): void {
    const path = [...outerPath, ...issue.path];
    const value = valueAt(file.value, path);
    const matchingBranch =
      issue.code === "invalid_union" ? issue.errors.find((branch) => !expectedTypeOf(branch)) : undefined;
    if (matchingBranch) {
      for (const inner of matchingBranch) report(inner, path);
    } else if (issue.code === "unrecognized_keys") {
      reportUnknownKeys(issue.keys, path);
    } else if (value === undefined) {
      reportMissingKey(path);
    } else {
      const wantsList = issue.code === "invalid_type" && issue.expected === "array" && typeof value === "string";
      const choices = issue.code === "invalid_value" ? issue.values.map(String) : [];
      diagnostics.error(rule, {
        message: `${nameOf(path)} ${requirementOf(issue)}.`,
        at: file.valueAt(path),
        hint: wantsList
          ? `Write [${quoted(value)}].`
          : diagnostics.suggester.hint(JSON.stringify(value).replaceAll('"', ""), choices, hint),
      });
    }
  }

  const repeated = file.repeatedKeys();
  for (const { key, first, repeat } of repeated) {
    diagnostics.error(rule, {
      message: `The key ${quoted(key)} appears twice.`,
      at: repeat,
      related: [["It first appears here.", first]],
      hint: "Keep one of the two.",
    });
  }
  const result = schema.safeParse(file.value);
  for (const issue of result.error?.issues ?? []) report(issue, []);
  return result.success && repeated.length === 0 ? result.data : undefined;
}
