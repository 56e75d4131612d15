// The thread on which `gqlx lsp` checks projects.
require("./load.js").load("lsp")["src/commands/lsp/diagnostics/worker.js"]().runWorker();
