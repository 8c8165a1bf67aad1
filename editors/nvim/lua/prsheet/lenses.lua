-- Keeps lenses current. From 0.12 on Neovim does that itself, and no longer takes lenses from a plugin.
local M = {}

--- `vim.lsp.codelens.refresh` drops a call while another is under way, which would leave old lenses.
---@param client vim.lsp.Client
---@param buffer integer
function M.refresh(client, buffer)
  if vim.g.prsheet_lenses == false or vim.lsp.codelens.enable then return end
  client:request("textDocument/codeLens", { textDocument = { uri = vim.uri_from_bufnr(buffer) } }, function(...)
    local failure = ...
    if not failure and vim.api.nvim_buf_is_loaded(buffer) then vim.lsp.codelens.on_codelens(...) end
  end, buffer)
end

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  if not vim.lsp.codelens.enable then return M.refresh(client, buffer) end
  if vim.g.prsheet_lenses ~= false then vim.lsp.codelens.enable(true, { bufnr = buffer }) end
end

return M
