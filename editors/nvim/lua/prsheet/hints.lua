-- Keeps hints current when results change without an edit, which Neovim 0.11 does not do reliably.
local M = {}

---@param client_id integer
local function refresh(client_id)
  local method = "workspace/inlayHint/refresh"
  vim.lsp.handlers[method](nil, nil, { client_id = client_id, method = method })
end

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  if vim.g.prsheet_hints ~= false then vim.lsp.inlay_hint.enable(true, { bufnr = buffer }) end
  -- The server's refreshes pass a hidden buffer by.
  vim.api.nvim_create_autocmd("BufWinEnter", {
    group = vim.api.nvim_create_augroup("prsheet.hints." .. buffer, {}),
    buffer = buffer,
    callback = function() refresh(client.id) end,
  })
end

--- A redraw between a refresh and its answer marks the old hints as drawn, so that the answer is never shown.
--- Only another refresh clears that mark.
---@type lsp.Handler
function M.receive(failure, hints, context)
  if failure or not vim.api.nvim_buf_is_loaded(context.bufnr) then return end
  local previous = vim.b[context.bufnr].prsheet_last_hints
  local current = { version = context.version, digest = vim.fn.sha256(vim.inspect(hints)) }
  vim.b[context.bufnr].prsheet_last_hints = current
  vim.lsp.handlers["textDocument/inlayHint"](failure, hints, context)
  if previous and previous.version == current.version and previous.digest ~= current.digest then
    refresh(context.client_id)
  end
end

return M
