-- Highlighting and folds from tree-sitter, or else from the syntax file and the server.
local M = {}

---@param buffer integer
---@param expression string
local function fold_by(buffer, expression)
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    local options = vim.wo[window][0]
    if options.foldmethod ~= "diff" then
      options.foldlevel = 99
      options.foldexpr = expression
      options.foldmethod = "expr"
    end
  end
end

---@param buffer integer
function M.start(buffer)
  require("prsheet.parser").load(function(problem)
    if not vim.api.nvim_buf_is_loaded(buffer) or vim.bo[buffer].filetype ~= "prsheet" then return end
    if problem then return fold_by(buffer, "v:lua.vim.lsp.foldexpr()") end
    vim.treesitter.start(buffer, "prsheet")
    fold_by(buffer, "v:lua.vim.treesitter.foldexpr()")
  end)
end

return M
