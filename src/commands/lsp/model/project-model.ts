import { compose } from "../../../compose/compose.js";
import { type ModuleParser, parseModule } from "../../../compose/parse/declarations.js";
import { Diagnostics } from "../../../diagnostics/collector.js";
import type { SourceText, Span } from "../../../diagnostics/location.js";
import { featuresFor } from "../../../features/all.js";
import type { Composition } from "../../../model/composition.js";
import { spanOf } from "../../../model/elements.js";
import type { Declarations } from "../../../model/schema.js";
import { isGraphqlFile } from "../../../operations/graphql-file.js";
import { isScript } from "../../../operations/scripts/parse.js";
import type { Client } from "../../../project/config/clients.js";
import type { FileSource } from "../../../project/files/file-source.js";
import { ParseCache } from "../../../project/files/parse-cache.js";
import { openReader, type Reader } from "../../../project/files/reader.js";
import { readProject } from "../../../project/project.js";
import { getOrCreate, pushAll } from "../../../util/collections.js";
import { DeclarationCache } from "../../build/watch/declaration-cache.js";
import { inFile, movedTo, type Place, placeOf } from "../files/places.js";
import { ProjectFiles } from "../files/project-files.js";
import { Tracked } from "../files/tracked.js";
import type { UnsavedFiles } from "../files/unsaved-files.js";
import { definitionsIn } from "../syntax/graphql-in-file.js";
import { writtenTextOf } from "../syntax/name.js";
import { namesIn } from "../syntax/names.js";
import { parseRepaired, sliceOf } from "../syntax/repair.js";
import { type ClientView, readClientView } from "./client-view.js";
import { SchemaLookup } from "./schema-lookup.js";

/** A project's composed schema, which may have errors. */
export interface Snapshot {
  readonly composition: Composition;
  readonly schema: SchemaLookup;
}

/** One project as the requests see it. It is composed when a request needs it, and only as far as the schema. */
export class ProjectModel {
  readonly configPath: string;
  readonly files: ProjectFiles;
  readonly #declarations = new DeclarationCache();
  readonly #parseCache = new ParseCache();
  readonly #composed: Tracked<Snapshot | undefined>;
  #clients = new Map<Client, Tracked<ClientView>>();
  /** Kept for as long as the config is broken. */
  #last: Snapshot | undefined;
  /** A schema with errors has no audience schemas, so these can be older than the snapshot. */
  #audienceSchemas: Composition["audienceSchemas"] = new Map();

  constructor(configPath: string, unsaved: UnsavedFiles) {
    this.configPath = configPath;
    this.files = new ProjectFiles(configPath, unsaved);
    this.#composed = new Tracked(this.files.parsable, (source) => this.#compose(source));
  }

  /** Edits to `ignoredPath` do not cause a new composition. */
  snapshot(ignoredPath?: string): Snapshot | undefined {
    return this.#composed.get(ignoredPath);
  }

  audienceSchema(audience: string | undefined): Composition | undefined {
    return this.#audienceSchemas.get(audience ?? "");
  }

  clientView({ composition }: Snapshot, client: Client, ignoredPath?: string): ClientView {
    const read = (source: FileSource): ClientView => readClientView(this.reader(source), composition, client);
    return getOrCreate(this.#clients, client, () => new Tracked(this.files.parsable, read)).get(ignoredPath);
  }

  /** The files that the client's last view was read from. */
  clientPaths(client: Client): string[] {
    return (this.#clients.get(client)?.reads ?? [])
      .filter(({ method, maxBytes }) => method === "read" && maxBytes === undefined)
      .map(({ path }) => path)
      .filter((path) => isGraphqlFile(path) || isScript(path));
  }

  /** Its diagnostics are ignored, because the worker reports the same ones. */
  reader(source = this.files.current): Reader {
    return openReader(this.files.root, source, this.#parseCache);
  }

  currentText(path: string): SourceText | undefined {
    return this.reader().text(path);
  }

  /** Where a span of the model is now. The model has the last good parse of a half-typed file. */
  currentPlaceOf(span: Span): Place {
    const old = inFile(span);
    const current = this.files.halfTyped(old.source.path)?.current;
    if (!current) return placeOf(old);
    return placeOf(movedTo(current, old) ?? this.#nearestDefinition(current, old));
  }

  /** For a name in the part of a file that has changed since its last good parse. */
  #nearestDefinition(current: SourceText, old: Span): Span {
    const distanceOf = ({ start }: Span): number => Math.abs(start - old.start);
    const [nearest] = namesIn(definitionsIn(current), this.#last?.schema ?? new SchemaLookup(undefined))
      .filter((name) => name.role === "definition" && writtenTextOf(name) === writtenTextOf({ span: old }))
      .map(({ span }) => inFile(span))
      .sort((a, b) => distanceOf(a) - distanceOf(b));
    const start = Math.min(old.start, current.body.length);
    return nearest ?? { source: current, start, end: start };
  }

  #compose(source: FileSource): Snapshot | undefined {
    const project = readProject(this.reader(source), this.configPath, featuresFor);
    const options = { moduleParser: this.#declare };
    const composition = project && compose(project, featuresFor(project.config), options, new Diagnostics());
    if (!composition) return this.#last;
    if (composition.audienceSchemas.size > 0) this.#audienceSchemas = composition.audienceSchemas;
    this.#clients = new Map();
    this.#last = { composition, schema: new SchemaLookup(composition) };
    return this.#last;
  }

  /** Continues after a syntax error in a file that has never parsed, with the definitions that can be repaired. */
  readonly #declare: ModuleParser = (module, lookUpMarker, into) => {
    const diagnostics = new Diagnostics();
    const declared: Declarations = { types: [], directives: [], schemaBlocks: [] };
    this.#declarations.declare(module, lookUpMarker, declared, diagnostics);
    if (diagnostics.hasErrors) {
      const spans = module.sources.flatMap(parseRepaired).map(spanOf);
      const sources = spans.map(({ source, start, end }) => sliceOf(source, start, end));
      parseModule(module, lookUpMarker, into, diagnostics, sources);
      return;
    }
    pushAll(into.types, declared.types);
    pushAll(into.directives, declared.directives);
    pushAll(into.schemaBlocks, declared.schemaBlocks);
  };
}
