import { appendFileSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seconds } from "../support/table.js";
import { timeNode } from "../support/timing.js";
import { gqlx } from "../support/tools.js";
import { compilerOptions, timeTsc } from "../support/tsc.js";
import { inProject } from "../support/workload.js";

const PACKAGES = 40;
const PER_LAYER = 5;
/** The edited package is in the second of eight layers, so thirty packages are in the layers above it. */
const EDITED = 7;

function packageFiles(name, needs, sources) {
  const dependencies = Object.fromEntries(needs.map((other) => [other, "*"]));
  const options = { ...compilerOptions, composite: true, rootDir: "src", outDir: "dist" };
  const files = {
    "package.json": JSON.stringify({ name, type: "module", exports: { "./*.js": "./dist/*.js" }, dependencies }),
    "tsconfig.json": JSON.stringify({
      compilerOptions: options,
      references: needs.map((other) => ({ path: `../${other}` })),
    }),
    ...sources,
  };
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`packages/${name}/${path}`, text]));
}

/** Each package owns a core type whose fields use the types of the layer below, and extends one of those types. */
function moduleFiles(index) {
  const layerStart = index - (index % PER_LAYER);
  const below =
    layerStart === 0 ? [] : Array.from({ length: PER_LAYER }, (_, offset) => layerStart - PER_LAYER + offset);
  const extended = below[index % PER_LAYER];
  const sdl = `type T${index} @core { id: ID! ${below.map((other) => `t${other}: T${other}`).join(" ")} }
extend type Query { t${index}: T${index} }
${extended === undefined ? "" : `extend type T${extended} { from${index}: Int }`}\n`;
  const resolvers = `import type { Resolvers } from "./generated/resolvers.js";
export const resolvers: Resolvers = {
  Query: { t${index}: () => ({ id: "1" }) },
  ${extended === undefined ? "" : `T${extended}: { from${index}: () => 1 },`}
};\n`;
  return packageFiles(
    `p${index}`,
    below.map((other) => `p${other}`),
    { "src/schema.graphql": sdl, "src/resolvers.ts": resolvers },
  );
}

export function measure() {
  const names = Array.from({ length: PACKAGES }, (_, index) => `p${index}`);
  const main = `import { createSchema } from "./generated/schema.js";
${names.map((name) => `import { resolvers as ${name} } from "${name}/resolvers.js";\n`).join("")}
export const schema = createSchema({ resolvers: { ${names} } });\n`;
  const files = Object.assign(
    {
      "gqlx.config.json": JSON.stringify({
        modules: ["packages/*/src"],
        server: "packages/server/src/generated/schema.ts",
      }),
    },
    ...names.map((_, index) => moduleFiles(index)),
    packageFiles("server", names, { "src/main.ts": main }),
  );
  return inProject({ files, links: gqlx.links }, (root) => {
    for (const name of names) symlinkSync(join(root, "packages", name), join(root, "node_modules", name), "junction");
    timeNode(gqlx.command, root);
    timeTsc(["-b", "packages/server"], root);

    // This file has a hash of each of the package's inputs, so it changes only when tsc has something to check.
    const stateOf = (name) => readFileSync(join(root, "packages", name, "tsconfig.tsbuildinfo"), "utf8");
    const before = new Map([...names, "server"].map((name) => [name, stateOf(name)]));

    const source = join(root, `packages/p${EDITED}/src`);
    appendFileSync(join(source, "schema.graphql"), `extend type T${EDITED - PER_LAYER} { added: Int }\n`);
    const resolvers = readFileSync(join(source, "resolvers.ts"), "utf8");
    writeFileSync(join(source, "resolvers.ts"), resolvers.replace(`from${EDITED}:`, "added: () => 2, $&"));
    timeNode(gqlx.command, root);
    const sample = timeTsc(["-b", "packages/server", "--verbose"], root);

    const checked = [...before].flatMap(([name, state]) => (state === stateOf(name) ? [] : name));
    // tsc also loads each direct dependent of a package whose declarations changed, but finds nothing to do there.
    const opened = sample.stdout.match(/Building project/g).length - checked.length;
    return [
      {
        label: `tsc -b in ${PACKAGES} packages, after an extension gains a field`,
        gqlx: seconds(sample),
        result: `checks ${checked.join(", ")}; only loads ${opened} more`,
        target: `p${EDITED} and server only`,
        isMet: checked.join() === `p${EDITED},server`,
      },
    ];
  });
}
