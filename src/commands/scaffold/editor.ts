import { ts } from "ts-morph";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Location } from "../../diagnostics/location.js";
import type { Reader } from "../../project/files/reader.js";
import { append, getOrCreate } from "../../util/collections.js";
import type { CodeFile, Insertion } from "./code-file.js";
import { appendProperties, importScalarClass, styleOf } from "./insertions.js";
import type { ObjectView } from "./object-view.js";
import { coordinatesOf, type Requirement } from "./required.js";
import { keyStub, typeStub } from "./stubs.js";
import type { Gap } from "./survey.js";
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

/** Gathers the insertions of all modules by file, and refuses those that could change what a user's code means. */
export class Editor {
  readonly #workspace: Workspace;
  readonly #reader: Reader;
  readonly #problems: Diagnostics;
  readonly #roles = new Map<string, Set<string>>();
  readonly #insertions = new Map<string, Insertion[]>();
  readonly #added = new Map<string, Requirement[]>();

  constructor(workspace: Workspace, reader: Reader) {
    this.#workspace = workspace;
    this.#reader = reader;
    this.#problems = reader.diagnostics;
  }

  placeOf(node: ts.Node): Location {
    return this.#workspace.placeOf(node.getSourceFile(), node.getStart(), node.end);
  }

  refuse(reason: string, at: Location, missing: readonly Requirement[], remedy = "Add by hand"): void {
    const names = coordinatesOf(missing).join(", ");
    this.#problems.error("cannot-scaffold", {
      message: `No stubs were added here: ${reason}.`,
      at,
      hint: names ? `${remedy}: ${names}.` : `${remedy}: nothing yet.`,
    });
  }

  /** Reports the file's first syntax error, if it has one. */
  refusesSyntax(program: ts.Program, file: ts.SourceFile, missing: readonly Requirement[]): boolean {
    const [fault] = program.getSyntacticDiagnostics(file);
    if (!fault) return false;
    const reason = `the file has a syntax error (${ts.flattenDiagnosticMessageText(fault.messageText, " ").replace(/\.$/, "")})`;
    const at = this.#workspace.placeOf(file, fault.start, fault.start + fault.length);
    this.refuse(reason, at, missing, "Mend it and scaffold again. Required");
    return true;
  }

  /** Every use of an object must be noted before any gap is filled. */
  noteRole(view: ObjectView, role: string): void {
    for (const literal of view.literals) getOrCreate(this.#roles, this.#idOf(literal), () => new Set()).add(role);
  }

  fill(program: ts.Program, gap: Gap): void {
    const refusal = this.#insert(program, gap);
    if (refusal) this.refuse(refusal.reason, this.placeOf(refusal.node), gap.missing);
  }

  #insert(program: ts.Program, { view, type, missing }: Gap): Refusal | undefined {
    const { literal } = view;
    if (!literal) return { reason: "this is not an object literal", node: view.node };
    const file = literal.getSourceFile();
    const path = this.#workspace.realPath(file.fileName);
    if (isInstalled(path) || this.#reader.isGenerated(path))
      return { reason: "the file is installed or generated", node: literal };
    if (this.refusesSyntax(program, file, missing)) return undefined;
    if (this.#roles.get(this.#idOf(literal))?.size !== 1)
      return { reason: "several types or modules share this object", node: literal };
    const keys = missing.flatMap((requirement) => (type ? requirement.keys : requirement.type.name));
    const doubt = keys.map(view.doubt).find(Boolean);
    if (doubt) return { reason: "this may already hold resolvers, which a stub would replace", node: doubt };
    const checker = program.getTypeChecker();
    const declared = checker.getContextualType(literal)?.getNonNullableType();
    const allowed = new Set(declared?.getProperties().map(({ name }) => name));
    const isTyped = keys.every((key) => allowed.has(key));
    if (!isTyped && allowed.size > 0 && !declared?.getStringIndexType())
      return { reason: "the object's declared type has no room for them", node: literal };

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
