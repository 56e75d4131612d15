import { fileURLToPath } from "node:url";
import { install, installNodeBinaries } from "../../scripts/install.js";

const folder = fileURLToPath(new URL(".", import.meta.url));
install(folder);
installNodeBinaries(folder);
