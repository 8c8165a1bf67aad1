-- The plugin as a plugin manager installs it: a clone of the whole repository, with its root on 'runtimepath'.
local test = dofile("editors/nvim/test/support.lua")
local url = vim.uri_from_fname(vim.fn.getcwd())

if vim.pack then
  -- The checkout under test may be on no branch.
  local commit = vim.trim(vim.fn.system({ "git", "rev-parse", "HEAD" }))
  vim.pack.add({ { src = url, name = "prsheet", version = commit } }, { confirm = false, load = true })
else
  local folder = vim.fn.stdpath("data") .. "/site/pack/tests/opt/prsheet"
  assert(vim.system({ "git", "clone", "--quiet", "--depth=1", url, folder }):wait().code == 0)
  vim.cmd.packadd("prsheet")
end

vim.cmd("Prsheet tour")
test.await_hint("= -42x + 63")
test.await("the grammar's highlighting", function() return vim.b.ts_highlight == true end)
assert(vim.bo.commentstring == "# %s")
assert(vim.api.nvim_get_runtime_file("lua/prsheet/init.lua", true)[1]:find("/site/pack/", 1, true))
assert(vim.list_contains(vim.fn.getcompletion("prsheet", "help"), "prsheet-server"))
