-- Opens an SDL file, reads its diagnostic, mends the file without saving, and jumps to a resolver.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), "Timed out waiting for " .. what)
end

local function run()
  local has_config = vim.fn.has("nvim-0.11.3") == 1
  if has_config then dofile("manual.lua") end
  vim.cmd("edit modules/billing/schema.graphql")
  if not has_config then
    vim.lsp.buf_attach_client(0, vim.lsp.start_client({ cmd = { "gqlx", "lsp" }, root_dir = vim.fn.getcwd() }))
  end

  wait_for("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local diagnostic = vim.diagnostic.get(0)[1]
  local line = vim.fn.getline(diagnostic.lnum + 1)
  seen.message = diagnostic.message
  seen.underlined = line:sub(diagnostic.col + 1, diagnostic.end_col)

  vim.api.nvim_buf_set_text(0, diagnostic.lnum, diagnostic.col, diagnostic.lnum, diagnostic.end_col, { "Team" })
  wait_for("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_win_set_cursor(0, { 2, 4 })
  vim.lsp.buf.implementation()
  wait_for("the jump", function() return vim.fn.expand("%:t") == "resolvers.ts" end)
  seen.jumped_to = vim.fn.expand("%:.") .. ":" .. vim.fn.line(".") .. " " .. vim.fn.expand("<cword>")
end

local ok, failure = pcall(run)
if not ok then seen.failure = failure end
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
