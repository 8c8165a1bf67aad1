local M = {}

local function check_server()
  local server = require("prsheet.server")
  local binary = server.binary()
  if not binary then return vim.health.info("the server is started by a function, which is not checked") end
  if vim.fn.executable(binary) == 0 then
    return vim.health.error(("`%s` was not found"):format(binary), server.advice())
  end
  local result = vim.system({ binary, "--version" }, { text = true }):wait(30000)
  if result.code ~= 0 then return vim.health.error(("`%s --version` failed: %s"):format(binary, result.stderr)) end
  vim.health.ok(("%s at %s"):format(vim.trim(result.stdout), vim.fn.exepath(binary)))
end

local function check_parser()
  local finished, problem = false, "the C compiler is still running"
  require("prsheet.parser").load(function(reason)
    finished, problem = true, reason
  end)
  vim.wait(60000, function() return finished end)
  if not problem then return vim.health.ok("the tree-sitter parser is loaded") end
  vim.health.warn("no tree-sitter parser: " .. problem, "Highlighting is simpler, and folds are the server's.")
end

function M.check()
  vim.health.start("prsheet")
  if vim.fn.has("nvim-0.11") == 0 then return vim.health.error("Neovim 0.11 or later is needed") end
  check_server()
  check_parser()
  if vim.fn.has("clipboard") == 0 then vim.health.info("no clipboard: `:Prsheet copy` fills the unnamed register") end
end

return M
