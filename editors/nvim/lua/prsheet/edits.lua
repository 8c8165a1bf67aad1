-- Lets an edit from the server meet only the text that it was computed for.
-- Neovim's own check passes any edit for version 0, which every buffer has until its first change. It keeps a buffer's
-- version when it rereads the file, leaves formatting unchecked, and reports an edit that it dropped as applied.
local server = require("prsheet.server")

local M = {}

local CHANGED = "the worksheet has changed meanwhile; try again"

local MAY_EDIT = { "workspace/executeCommand", "textDocument/rename", "textDocument/formatting" }

--- Each buffer's lines at its last request that may edit it.
---@type table<integer, string[]>
local lines_when_asked = {}

---@param buffer integer
---@return string[]
local function lines_of(buffer) return vim.api.nvim_buf_get_lines(buffer, 0, -1, false) end

---@param buffer integer
---@param version integer?
---@return boolean
local function is_unchanged(buffer, version)
  return vim.api.nvim_buf_is_loaded(buffer)
    and vim.lsp.util.buf_versions[buffer] == version
    and vim.deep_equal(lines_when_asked[buffer], lines_of(buffer))
end

---@param buffer integer
function M.attach(buffer)
  local group = vim.api.nvim_create_augroup("prsheet.edits." .. buffer, {})
  vim.api.nvim_create_autocmd("LspRequest", {
    group = group,
    buffer = buffer,
    callback = function(event)
      local request = event.data.request
      if request.type == "pending" and vim.list_contains(MAY_EDIT, request.method) then
        lines_when_asked[buffer] = lines_of(buffer)
      end
    end,
  })
  vim.api.nvim_create_autocmd("BufUnload", {
    group = group,
    buffer = buffer,
    callback = function() lines_when_asked[buffer] = nil end,
  })
end

--- Handles `workspace/applyEdit`. The command that asked for the edit then fails with the reason.
---@type lsp.Handler
function M.apply(failure, params, context)
  for _, change in ipairs(params.edit.documentChanges or {}) do
    if not is_unchanged(vim.uri_to_bufnr(change.textDocument.uri), change.textDocument.version) then
      return { applied = false, failureReason = CHANGED }
    end
  end
  return vim.lsp.handlers[context.method](failure, params, context)
end

--- Handles an answer that consists of edits.
---@type lsp.Handler
function M.receive(failure, edits, context)
  if not is_unchanged(context.bufnr, context.version) then return server.warn(CHANGED) end
  return vim.lsp.handlers[context.method](failure, edits, context)
end

return M
