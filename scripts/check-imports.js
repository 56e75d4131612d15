// Checks every import in src/ against the allow-list below. Type-only imports count like any other.
// Circles between files are Biome's job: see `noImportCycles` in biome.json.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { parse } from "@babel/parser";

/** What ships to production imports no package but these, so no Node-only module either. */
const PRODUCTION_PACKAGES = /^(graphql|dataloader|@graphql-tools\/.+)$/;
/** The stages between reading and writing neither touch the disk nor start a program. */
const NO_INPUT_OR_OUTPUT = /^(?!(node:)?(fs|child_process)(\/|$))/;

/**
 * Each folder or file may import from itself and from the entries above it. A file belongs to the longest entry
 * that its path starts with, and a file that belongs to none is refused. `packages` limits the other imports.
 */
const LAYERS = [
  { path: "runtime/", packages: PRODUCTION_PACKAGES },
  { path: "runtime/http/", packages: PRODUCTION_PACKAGES },
  { path: "runtime/postgres/", packages: /^(graphql|kysely)$/ },
  { path: "bundler.d.ts" },
  { path: "util/", packages: NO_INPUT_OR_OUTPUT },
  { path: "diagnostics/", packages: NO_INPUT_OR_OUTPUT },
  { path: "project/" },
  { path: "model/", packages: NO_INPUT_OR_OUTPUT },
  { path: "compose/", packages: NO_INPUT_OR_OUTPUT },
  { path: "emit/", packages: NO_INPUT_OR_OUTPUT },
  { path: "operations/", packages: NO_INPUT_OR_OUTPUT },
  { path: "features/auth/", packages: NO_INPUT_OR_OUTPUT },
  { path: "features/paging/", packages: NO_INPUT_OR_OUTPUT },
  { path: "features/http/", packages: NO_INPUT_OR_OUTPUT },
  { path: "features/federation/", packages: NO_INPUT_OR_OUTPUT },
  { path: "features/subgraphs/", packages: NO_INPUT_OR_OUTPUT },
  { path: "features/codegen/", packages: NO_INPUT_OR_OUTPUT },
  { path: "features/clients/", packages: NO_INPUT_OR_OUTPUT },
  { path: "features/resolvers/", packages: NO_INPUT_OR_OUTPUT },
  { path: "features/all.ts" },
  { path: "output/" },
  { path: "pipeline.ts", packages: NO_INPUT_OR_OUTPUT },
  { path: "commands/" },
  { path: "cli/" },
  { path: "testing/" },
  { path: "index.ts" },
];

/** Files outside src/ that the compiler bundles as text. */
const BUNDLED_FILES = ["../directives.graphql"];

/** A feature's files for these commands are imported only by the command, so that a build never loads them. */
const FILE_FOR_COMMAND = /^features\/[^/]+\/(diff|explain)[.-]/;

function layerOf(file) {
  return LAYERS.filter(({ path }) => file.startsWith(path)).sort((a, b) => b.path.length - a.path.length)[0];
}

/** The string literal that names a module, if this syntax node refers to one. */
function specifierOf(node) {
  if (node.type === "TSImportType") return node.argument;
  if (node.type === "TSExternalModuleReference") return node.expression;
  if (node.type === "TSModuleDeclaration") return node.id.value?.startsWith(".") ? node.id : undefined;
  return /^(Import|Export)/.test(node.type) ? node.source : undefined;
}

function* specifiersIn(node) {
  if (typeof node !== "object" || node === null) return;
  const specifier = typeof node.type === "string" && specifierOf(node);
  if (specifier) yield specifier;
  for (const [key, child] of Object.entries(node)) if (key !== "loc") yield* specifiersIn(child);
}

function whyRefused(file, specifier) {
  const layer = layerOf(file);
  if (typeof specifier !== "string") return "Give import() a plain string, so that it can be checked.";
  if (!specifier.startsWith(".")) {
    return layer.packages?.test(specifier) === false ? `${layer.path} may not import "${specifier}".` : undefined;
  }
  const target = posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts");
  if (BUNDLED_FILES.includes(target) && !file.startsWith("runtime/")) return undefined;
  const targetLayer = layerOf(target);
  if (!targetLayer) return `${layer.path} may not import ${target}, which is not in the allow-list.`;
  if (LAYERS.indexOf(targetLayer) > LAYERS.indexOf(layer)) {
    return `${layer.path} may not import ${target}, because ${targetLayer.path} comes later in the allow-list.`;
  }
  const command = FILE_FOR_COMMAND.exec(target)?.[1];
  if (command && !file.startsWith(`commands/${command}/`) && FILE_FOR_COMMAND.exec(file)?.[1] !== command) {
    return `Only commands/${command}/ may import ${target}.`;
  }
  return undefined;
}

function problemsIn(file) {
  if (!layerOf(file)) return [`src/${file}: This file's folder is not in the allow-list.`];
  const { program } = parse(readFileSync(`src/${file}`, "utf8"), {
    sourceType: "module",
    createImportExpressions: true,
    plugins: [["typescript", { dts: file.endsWith(".d.ts") }]],
  });
  return [...specifiersIn(program)].flatMap(({ value, loc }) => {
    const reason = whyRefused(file, value);
    return reason ? `src/${file}:${loc.start.line}: ${reason}` : [];
  });
}

const problems = readdirSync("src", { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => /\.[cm]?[jt]sx?$/.test(path))
  .sort()
  .flatMap(problemsIn);
if (problems.length > 0) {
  console.error(`${problems.join("\n")}\n\nMove the code, or give the folder a place in scripts/check-imports.js.`);
  process.exitCode = 1;
}
