-- The plugin as a plugin manager installs it: a clone of the whole repository, with its root on 'runtimepath'.
local test = dofile("editors/nvim/test/support.lua")

local function git(...)
  local result = vim.system({ "git", ... }):wait()
  assert(result.code == 0, result.stderr)
end

-- A manager needs a default branch, and the checkout under test may be on none.
local repository = vim.fn.tempname()
git("init", "--bare", "--initial-branch=main", repository)
git("-C", repository, "fetch", "--depth=1", vim.uri_from_fname(vim.fn.getcwd()), "HEAD:refs/heads/main")
local url = vim.uri_from_fname(repository)

if vim.pack then
  vim.pack.add({ { src = url, name = "prsheet" } }, { confirm = false, load = true })
else
  git("clone", url, vim.fn.stdpath("data") .. "/site/pack/tests/opt/prsheet")
  vim.cmd.packadd("prsheet")
end

vim.cmd("Prsheet tour")
test.await_hint("= -42x + 63")
test.await("the grammar's highlighting", function() return vim.b.ts_highlight == true end)
assert(vim.bo.commentstring == "# %s")
assert(vim.api.nvim_get_runtime_file("lua/prsheet/init.lua", true)[1]:find("/site/pack/", 1, true))
assert(vim.list_contains(vim.fn.getcompletion("prsheet", "help"), "prsheet-server"))
