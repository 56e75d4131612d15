// The files of a new project that serves a database. It has the scripts and settings of `gqlx init`'s project.

import { propertyKey } from "../../../emit/typescript/syntax.js";
import { RUNTIME_PACKAGE } from "../../../project/runtime-package.js";
import { removeEntry } from "../../../util/json-entries.js";
import { setEntry } from "../../init/starter/manifests.js";
import { readTemplate, singlePackage, type Template } from "../../init/starter/templates.js";
import type { PostgresOptions } from "../options.js";
import { pgliteLocation } from "../sources/open.js";

const MANIFEST = "package.json";

/** Quotes an argument in a way that the shells of both Windows and Unix read, as far as that is possible. */
function scriptArgument(text: string): string {
  return /^[\w./@:=+-]+$/.test(text) ? text : `"${text.replace(/["$`\\]/g, "\\$&")}"`;
}

/** The command that generates the module again. It takes the URL from DATABASE_URL. */
function commandFor(name: string, { schemas, prefix, tags }: PostgresOptions): string {
  const flags = [
    ...(String(schemas) === "public" ? [] : schemas.flatMap((schema) => ["--schema", schema])),
    ...(prefix ? ["--prefix", prefix] : []),
    ...(tags === undefined ? [] : ["--tags", tags.replaceAll("\\", "/")]),
  ];
  return ["gqlx", "postgres", name, ...flags].map(scriptArgument).join(" ");
}

function manifestFor(text: string, command: string, isPglite: boolean): string {
  const watchers = JSON.parse(text).scripts.dev.replace(' "', () => ` ${scriptArgument(`${command} --watch`)} "`);
  const entries: (readonly [section: string, key: string, value: string])[] = [
    ["scripts", "db", command],
    // The watchers start together, so the server's imports must exist before they do.
    ["scripts", "predev", `${command} && gqlx build`],
    ["scripts", "dev", watchers],
    ...(isPglite
      ? [["dependencies", "@electric-sql/pglite", "^0.6.3"] as const]
      : [["dependencies", "pg", "^8.23.1"] as const, ["devDependencies", "@types/pg", "^8.23.1"] as const]),
  ];
  return entries.reduce((edited, entry) => setEntry(edited, ...entry), removeEntry(text, ["scripts", "test"]));
}

/** `name` is the name of the module's folder in src/modules. */
export function serverTemplate(name: string, options: PostgresOptions, hasRuntimePackage: boolean): Template {
  const isPglite = pgliteLocation(options.url) !== undefined;
  const base = singlePackage(hasRuntimePackage);
  const sources = [...readTemplate("postgres"), ...(isPglite ? readTemplate("postgres-pglite") : [])].map(
    ([path, text]) => {
      const named = text.replace("modules/db/", `modules/${name}/`).replace("{ db:", `{ ${propertyKey(name)}:`);
      return [
        path,
        hasRuntimePackage ? named.replace(/"gqlx(?:\/runtime|(\/postgres))"/g, `"${RUNTIME_PACKAGE}$1"`) : named,
      ] as const;
    },
  );
  const files = new Map([...[...base.files].filter(([path]) => !path.startsWith("src/")), ...sources]);
  files.set(MANIFEST, manifestFor(files.get(MANIFEST) ?? "", commandFor(name, options), isPglite));
  return { config: { ...base.config, textFilters: true }, files };
}
