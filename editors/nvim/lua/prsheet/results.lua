-- Shows what the server sends: hints, lenses, the panel, the status and copied text.
local M = {}

---@class prsheet.Status
---@field uri string
---@field statements integer
---@field pending integer
---@field errors integer

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  require("prsheet.hints").attach(client, buffer)
  require("prsheet.lenses").attach(client, buffer)
end

---@param status prsheet.Status
---@param client_id integer
function M.changed(status, client_id)
  local client = vim.lsp.get_client_by_id(client_id)
  if not client then return end
  for buffer in pairs(client.attached_buffers) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.uri_from_bufnr(buffer) == status.uri then
      vim.b[buffer].prsheet_status = status
      require("prsheet.lenses").refresh(client, buffer)
      require("prsheet.panel").changed(buffer)
      vim.cmd.redrawstatus({ bang = true })
    end
  end
end

---@param text string
function M.copy(text)
  vim.fn.setreg('"', text)
  local has_clipboard = vim.fn.has("clipboard") == 1
  if has_clipboard then vim.fn.setreg("+", text) end
  vim.notify("prsheet: copied to " .. (has_clipboard and "the clipboard" or "the unnamed register"))
end

return M
