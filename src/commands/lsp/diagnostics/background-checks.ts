import { Worker } from "node:worker_threads";
import { isScriptWithoutGraphql } from "../files/file-roles.js";
import type { PlacedDiagnostic } from "./checker.js";
import type { FromWorker, ToWorker } from "./worker.js";

/** Relative to the bundle in dist/compiler. */
const WORKER_SCRIPT = "../../bin/lsp-worker.js";
/** A save or a checkout causes several events. */
const DISK_DELAY_MS = 30;
/** An edit to a script without GraphQL rarely changes a diagnostic, so its check waits for a pause in the typing. */
const SCRIPT_DELAY_MS = 500;

interface Listener {
  configPaths(): readonly string[];
  /** The unsaved texts by path, for a worker that has just started. */
  texts(): Iterable<readonly [path: string, text: string]>;
  /** Called as a check starts. The function that it returns gets the result. */
  onCheck(): (diagnostics: readonly PlacedDiagnostic[]) => void;
  onFailure(message: string): void;
}

/** Runs one check at a time in the worker. All changes that arrive during a check share the next one. */
export class BackgroundChecks {
  readonly #listener: Listener;
  #worker: Worker | undefined;
  #onResult: ((diagnostics: readonly PlacedDiagnostic[]) => void) | undefined;
  #isDue = false;
  #diskTimer: NodeJS.Timeout | undefined;
  #scriptTimer: NodeJS.Timeout | undefined;
  /** The open scripts that had no GraphQL in their last text. */
  readonly #plainScripts = new Set<string>();
  #waiting: (() => void)[] = [];

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  /** Without a text, the file has been closed. */
  setText(path: string, text: string | undefined): void {
    this.#send({ kind: "text", path, text });
    const wasPlain = this.#plainScripts.delete(path);
    const isPlain = text !== undefined && isScriptWithoutGraphql(path, text);
    if (isPlain) this.#plainScripts.add(path);
    clearTimeout(this.#scriptTimer);
    if (wasPlain && isPlain) this.#scriptTimer = setTimeout(() => this.schedule(), SCRIPT_DELAY_MS);
    else this.schedule();
  }

  schedule(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    if (!this.#onResult) setImmediate(() => this.#start());
  }

  /** Resolves once every change so far has been checked. */
  async whenChecked(): Promise<void> {
    if (this.#isDue || this.#onResult) await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  #start(): void {
    this.#isDue = false;
    this.#onResult = this.#listener.onCheck();
    const configPaths = this.#listener.configPaths();
    if (!this.#worker && configPaths.length === 0) this.#finish([]);
    else if (!this.#worker) this.#startWorker();
    this.#send({ kind: "check", configPaths });
  }

  #finish(diagnostics: readonly PlacedDiagnostic[]): void {
    const onResult = this.#onResult;
    this.#onResult = undefined;
    if (this.#isDue) setImmediate(() => this.#start());
    else for (const resolve of this.#waiting.splice(0)) resolve();
    onResult?.(diagnostics);
  }

  #startWorker(): void {
    this.#worker = new Worker(new URL(WORKER_SCRIPT, import.meta.url));
    this.#worker.on("message", (message: FromWorker) => this.#receive(message));
    this.#worker.on("error", (error: Error) => {
      this.#worker = undefined;
      this.#listener.onFailure(`The check failed, and will run again at your next edit.\n${error.stack}`);
      if (this.#onResult) this.#finish([]);
    });
    for (const [path, text] of this.#listener.texts()) this.#send({ kind: "text", path, text });
  }

  #receive(message: FromWorker): void {
    if (message.kind === "checked") this.#finish(message.diagnostics);
    else if (message.kind === "failed") this.#listener.onFailure(message.message);
    else {
      this.#diskTimer ??= setTimeout(() => {
        this.#diskTimer = undefined;
        this.schedule();
      }, DISK_DELAY_MS);
    }
  }

  #send(message: ToWorker): void {
    this.#worker?.postMessage(message);
  }
}
