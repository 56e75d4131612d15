// Bundles the extension with its libraries, so that the .vsix needs no node_modules.
import { copyFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licencesOf } from "../../scripts/licences.js";

const { metafile } = await build({
  entryPoints: ["extension.js"],
  outfile: "dist/extension.cjs",
  bundle: true,
  platform: "node",
  target: "node22",
  external: ["vscode"],
  metafile: true,
  logLevel: "warning",
});
writeFileSync("dist/LICENSES.txt", licencesOf(Object.keys(metafile.inputs)));
copyFileSync("../../LICENSE", "LICENSE");
