-- Builds and loads the tree-sitter parser.
local checkout = require("prsheet.checkout")

local M = {}

local SOURCES = { "grammar/src/parser.c", "grammar/src/scanner.c" }

---@alias prsheet.Loaded fun(problem: string?)

---@type { problem: string? }?
local outcome
---@type prsheet.Loaded[]
local waiting = {}

--- Named after its sources, so that a changed grammar is built afresh.
---@return string
local function library_path()
  local digest = vim.fn.sha256(table.concat(vim.tbl_map(checkout.read, SOURCES))):sub(1, 16)
  return vim.fs.joinpath(vim.fn.stdpath("cache"), "prsheet", "parser-" .. digest .. ".so")
end

---@return string[]
local function compiler()
  for _, candidate in ipairs({ vim.env.CC or "", "cc", "gcc", "clang" }) do
    local words = vim.split(candidate, "%s+", { trimempty = true })
    if words[1] and vim.fn.executable(words[1]) == 1 then return words end
  end
  error("no C compiler was found: install one, or set $CC", 0)
end

---@param problem string?
local function finish(problem)
  outcome = { problem = problem }
  for _, callback in ipairs(waiting) do
    callback(problem)
  end
  waiting = {}
end

---@param library string
local function register(library)
  local ok, problem = pcall(function()
    assert(vim.treesitter.language.add("prsheet", { path = library }))
    for _, name in ipairs({ "highlights", "folds" }) do
      vim.treesitter.query.set("prsheet", name, checkout.read("grammar/queries/" .. name .. ".scm"))
    end
  end)
  finish(not ok and tostring(problem) or nil)
end

local function build_and_register()
  local library = library_path()
  if vim.uv.fs_stat(library) then return register(library) end
  -- Another Neovim must never load a half-written library.
  local partial = library .. "." .. vim.uv.os_getpid()
  local command = vim.list_extend(compiler(), { "-shared", "-fPIC", "-Os", "-I", "grammar/src", "-o", partial })
  vim.fn.mkdir(vim.fs.dirname(library), "p")
  local function compiled(result)
    if result.code ~= 0 then return finish("the C compiler failed: " .. result.stderr) end
    vim.uv.fs_rename(partial, library)
    register(library)
  end
  vim.system(vim.list_extend(command, SOURCES), { cwd = checkout.path(""), text = true }, vim.schedule_wrap(compiled))
end

--- Calls back at once if the parser is built, and otherwise when the compiler has finished.
---@param callback prsheet.Loaded
function M.load(callback)
  if outcome then return callback(outcome.problem) end
  table.insert(waiting, callback)
  if #waiting > 1 then return end
  local ok, problem = pcall(build_and_register)
  if not ok then finish(tostring(problem)) end
end

return M
