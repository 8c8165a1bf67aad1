-- The plugin on a machine with neither a C compiler nor the server on PATH.
local server = vim.fn.exepath("prsheet")
vim.env.PATH = vim.fn.tempname()
vim.env.CC = nil
local test = dofile("editors/nvim/test/session.lua")

test.open({ "f = x + 1" })
test.await_message(("`prsheet` was not found. Run `cargo install --locked --path '%s'`"):format(vim.fn.getcwd()))
vim.cmd("Prsheet pin")
test.await_message("no server is attached")
local report = test.health()
assert(report:find("ERROR `prsheet` was not found", 1, true), report)
assert(report:find("WARNING no tree-sitter parser: no C compiler", 1, true), report)

vim.lsp.config("prsheet", { cmd = { server, "lsp" } })
test.open({ "# %% Title", "ring ZZ[x]", "f = (x + 1)^2" })
test.await_hint("= x² + 2x + 1")
test.equal(vim.fn.synIDattr(vim.fn.synID(2, 1, 1), "name"), "prsheetKeyword")
test.await("the server's fold of the cell", function() return vim.fn.foldlevel(2) > 0 end)
