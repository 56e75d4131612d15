import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { listSignatures } from "./list-signatures.js";

const FILES = {
  "index.d.ts": `
    import type { Options } from "./options.js";
    export declare function run<Value>(input: Value, options?: Options<Value>): Promise<Value>;
    export declare function is(value: string): value is "a";
    export declare function is(value: number): boolean;
    export declare class Failure extends Error { constructor(level: import("./options.js").Level); readonly code: 1; }`,
  "options.d.ts": `
    declare const LEVELS: readonly ["low", "high"];
    export type Level = (typeof LEVELS)[number];
    interface Base { readonly signal?: AbortSignal; }
    interface Step { next: Step | null; pair: [first: string]; }
    type Item<List> = List extends (infer Entry)[] ? Entry : never;
    export interface Options<Input, Count = number> extends Base { count: Count; step: Step; item: Item<Input>; }`,
};

/** The listing after a replacement in the names and texts of the files. */
function listingAfter(from: string | RegExp = "", to = "") {
  const files = Object.entries(FILES).map((entry) => entry.map((text) => text.replaceAll(from, to)));
  return listSignatures({ example: createProject(Object.fromEntries(files)).path("index.d.ts") });
}

test.for([
  ["a parameter's type", "input: Value", "input: Value[]"],
  ["a parameter that becomes required", "options?:", "options:"],
  ["a return type", "Promise<Value>", "Value"],
  ["a constraint", "run<Value>", "run<Value extends object>"],
  ["a removed overload", "export declare function is(value: number): boolean;", ""],
  ["the order of overloads", /(.* is\(.*\n)(.* is\(.*\n)/g, "$2$1"],
  ["a type predicate", 'is "a"', 'is "b"'],
  ["a member of a class", "code: 1", "code: 2"],
  ["a base class", "extends Error", "extends TypeError"],
  ["a renamed member of a private type", "count:", "total:"],
  ["an inherited member", "readonly signal", "signal"],
  ["a member of a recursive type", "Step | null", "Step"],
  ["the default of a private type's parameter", "Count = number", "Count = bigint"],
  ["a branch of a conditional type", ": never", ": unknown"],
  ["a constant that a type is derived from", '"high"', '"top"'],
] as const)("the listing shows a change to %s", async ([, from, to]) => {
  expect(await listingAfter(from, to)).not.toBe(await listingAfter());
});

test.for([
  ["comments", /\b(export|count:|readonly code|null)/g, "/** Text. */ /* More. */ $1"],
  ["a moved file", /options(?=\.(js|d\.ts))/g, "moved/settings"],
  ["renamed private types and constants", /\b(Options|Base|Step|Item|Level|LEVELS)\b/g, "Other$1"],
  ["renamed parameters and tuple labels", /\b(input|value|level|first)\b/g, "$1Renamed"],
  ["renamed type parameters", /\b(Value|Input|Count|List|Entry)\b/g, "T$1"],
  ["the order of members", "count: Count; step: Step;", "step: Step; count: Count;"],
  ["the order of a union", "Step | null", "null | Step"],
] as const)("the listing ignores %s", async ([, from, to]) => {
  expect(Object.values(FILES).join("")).toMatch(from);
  expect(await listingAfter(from, to)).toBe(await listingAfter());
});

test("an import that cannot be resolved is an error, since its type would go unchecked", async () => {
  await expect(async () => listingAfter('from "./options.js"', 'from "./gone.js"')).rejects.toThrow("Options");
});
