// The files of a new project, as one package or as a workspace. Both have the same sources.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { disk } from "../../../project/files/disk.js";
import { RUNTIME_PACKAGE } from "../../../project/runtime-package.js";
import { relativePath } from "../../../util/paths.js";
import { PACKAGE_ROOT } from "../installation.js";
import type { ProposedConfig } from "../proposal.js";

export interface Template {
  readonly config: ProposedConfig;
  readonly files: Map<string, string>;
}

export function readTemplate(
  name: string,
  folder = join(PACKAGE_ROOT, "templates", name),
): [path: string, text: string][] {
  return disk.list(folder).flatMap((entry): [string, string][] => {
    const path = join(folder, entry.name);
    if (entry.kind === "folder") return readTemplate(name, path);
    // The template is named `gitignore`, because npm leaves .gitignore files out of a package.
    const target = relativePath(join(PACKAGE_ROOT, "templates", name), path).replace(/^gitignore$/, ".gitignore");
    return [[target, readFileSync(path, "utf8")]];
  });
}

export function singlePackage(hasRuntimePackage: boolean): Template {
  const runtime = hasRuntimePackage ? RUNTIME_PACKAGE : "gqlx/runtime";
  return {
    config: {
      modules: ["src/modules/*"],
      strict: true,
      server: "src/generated/schema.ts",
      context: "./src/context.ts#Context",
    },
    files: new Map(readTemplate("init").map(([path, text]) => [path, text.replace("gqlx/runtime", runtime)])),
  };
}

function pathInWorkspace(path: string): string {
  return path
    .replace(/^src\/modules\/(\w+)/, "packages/$1/src")
    .replace(/^src\/context/, "packages/users/src/context")
    .replace(/^src\/server/, "packages/server/src/server");
}

export function workspace(hasRuntimePackage: boolean): Template {
  const sources = [...singlePackage(hasRuntimePackage).files]
    .filter(([path]) => !path.endsWith(".json"))
    .map(([path, text]): [string, string] => [pathInWorkspace(path), text.replaceAll('"./modules/', '"@app/')]);
  return {
    config: {
      modules: ["packages/*/src"],
      strict: true,
      server: "packages/server/src/generated/schema.ts",
      context: "@app/users/context.js#Context",
    },
    files: new Map([...sources, ...readTemplate("init-workspace")]),
  };
}
