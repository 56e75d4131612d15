import { ts } from "ts-morph";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Location } from "../../diagnostics/location.js";
import type { Reader } from "../../project/files/reader.js";
import { append, getOrCreate } from "../../util/collections.js";
import type { CodeFile, Insertion } from "./code-file.js";
import type { IncompleteObject } from "./compare-resolvers.js";
import { appendProperties, importScalarClass, styleOf } from "./insertions.js";
import { coordinatesOf, type Requirement } from "./requirements.js";
import type { StaticObject } from "./static-object.js";
import { keyStub, typeStub } from "./stubs.js";
import { isInstalled, type Workspace } from "./workspace.js";

export interface Edit {
  readonly path: string;
  /** Absent for a new file. */
  readonly before: CodeFile | undefined;
  readonly after: CodeFile;
  readonly added: readonly Requirement[];
}

interface Refusal {
  readonly reason: string;
  readonly node: ts.Node;
}

/** Collects the insertions of all modules by file, and refuses any that could change what the user's code means. */
export class Editor {
  readonly #workspace: Workspace;
  readonly #reader: Reader;
  readonly #diagnostics: Diagnostics;
  readonly #uses = new Map<string, Set<string>>();
  readonly #insertions = new Map<string, Insertion[]>();
  readonly #added = new Map<string, Requirement[]>();

  constructor(workspace: Workspace, reader: Reader) {
    this.#workspace = workspace;
    this.#reader = reader;
    this.#diagnostics = reader.diagnostics;
  }

  locationOfNode(node: ts.Node): Location {
    return this.#workspace.locationOfRange(node.getSourceFile(), node.getStart(), node.end);
  }

  refuse(reason: string, at: Location, missing: readonly Requirement[], remedy = "Add by hand"): void {
    const names = coordinatesOf(missing).join(", ");
    this.#diagnostics.error("cannot-scaffold", {
      message: `No stubs were added here: ${reason}.`,
      at,
      hint: names ? `${remedy}: ${names}.` : `${remedy}: none so far.`,
    });
  }

  /** Reports the file's first syntax error, if it has one. */
  reportSyntaxError(program: ts.Program, file: ts.SourceFile, missing: readonly Requirement[]): boolean {
    const [error] = program.getSyntacticDiagnostics(file);
    if (!error) return false;
    const reason = `the file has a syntax error (${ts.flattenDiagnosticMessageText(error.messageText, " ").replace(/\.$/, "")})`;
    const at = this.#workspace.locationOfRange(file, error.start, error.start + error.length);
    this.refuse(reason, at, missing, "Fix it and scaffold again. Required");
    return true;
  }

  /**
   * Records that a module or a type uses this object. Record all uses before calling `addStubs`, so that shared objects
   * are detected.
   */
  recordUse(object: StaticObject, usedBy: string): void {
    for (const literal of object.literals) getOrCreate(this.#uses, this.#idOf(literal), () => new Set()).add(usedBy);
  }

  addStubs(program: ts.Program, incomplete: IncompleteObject): void {
    const refusal = this.#insert(program, incomplete);
    if (refusal) this.refuse(refusal.reason, this.locationOfNode(refusal.node), incomplete.missing);
  }

  #insert(program: ts.Program, { object, type, missing }: IncompleteObject): Refusal | undefined {
    const { literal } = object;
    if (!literal) return { reason: "this is not an object literal", node: object.node };
    const file = literal.getSourceFile();
    const path = this.#workspace.realPath(file.fileName);
    if (isInstalled(path) || this.#reader.isGenerated(path))
      return { reason: "the file is installed or generated", node: literal };
    if (this.reportSyntaxError(program, file, missing)) return undefined;
    if (this.#uses.get(this.#idOf(literal))?.size !== 1)
      return { reason: "several types or modules share this object", node: literal };
    const keys = missing.flatMap((requirement) => (type ? requirement.keys : requirement.type.name));
    const possibleSource = keys.map(object.possibleSourceOf).find(Boolean);
    if (possibleSource)
      return {
        reason: "this expression may already supply resolvers, which a stub would replace",
        node: possibleSource,
      };
    const checker = program.getTypeChecker();
    const declared = checker.getContextualType(literal)?.getNonNullableType();
    const allowed = new Set(declared?.getProperties().map(({ name }) => name));
    const isTyped = keys.every((key) => allowed.has(key));
    if (!isTyped && allowed.size > 0 && !declared?.getStringIndexType())
      return { reason: "the object's declared type does not allow the missing keys", node: literal };

    const style = styleOf(checker, file, isTyped);
    const stubs = type ? keys.map((key) => keyStub(type, key, style)) : missing.map((entry) => typeStub(entry, style));
    const isScalar = (entry: Requirement): boolean => entry.type.kind === "scalar";
    const needsImport = missing.some(isScalar) && !this.#added.get(path)?.some(isScalar);
    const insertions = [
      ...(needsImport ? importScalarClass(file, style) : []),
      ...appendProperties(literal, stubs, style),
    ];
    for (const insertion of insertions) append(this.#insertions, path, insertion);
    for (const entry of missing) append(this.#added, path, entry);
    return undefined;
  }

  edits(): Edit[] {
    return [...this.#insertions].flatMap(([path, insertions]) => {
      const before = this.#workspace.file(path);
      return before ? { path, before, after: before.with(insertions), added: this.#added.get(path) ?? [] } : [];
    });
  }

  #idOf(literal: ts.Node): string {
    return `${literal.end}:${this.#workspace.realPath(literal.getSourceFile().fileName)}`;
  }
}
