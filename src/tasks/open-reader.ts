import { resolve } from "node:path";
import { Problems } from "../diagnostics/problems.js";
import { disk } from "../project/disk.js";
import type { FileSource } from "../project/file-source.js";
import { Reader } from "../project/reader.js";

/** Where each task starts: a reader in the real folder behind `cwd`, with no problems yet. */
export function openReader(cwd = ".", source: FileSource = disk): Reader {
  return new Reader(source, disk.realPath(resolve(cwd)), new Problems());
}
