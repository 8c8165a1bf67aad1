-- Reaches the server: its binary, and the client of the current buffer.
local M = {}

--- Names the folder, since a plugin manager's copy of the source is one that the user has never seen.
---@return string
function M.advice()
  local source = vim.fn.shellescape(vim.fs.normalize(require("prsheet.checkout").path("")))
  local with_rust = ("Run `cargo install --locked --path %s`."):format(source)
  return with_rust .. " Without Rust, `pip install` a wheel: see :help prsheet-server."
end

--- Nothing if the user starts the server through a function.
---@return string?
function M.binary()
  local command = vim.lsp.config.prsheet.cmd
  return type(command) == "table" and command[1] or nil
end

function M.warn_if_missing()
  local binary = M.binary()
  if binary and vim.fn.executable(binary) == 0 then
    vim.notify_once(("prsheet: `%s` was not found. %s"):format(binary, M.advice()), vim.log.levels.WARN)
  end
end

---@param message string
function M.warn(message) vim.notify("prsheet: " .. message, vim.log.levels.WARN) end

---@return vim.lsp.Client
function M.client()
  return vim.lsp.get_clients({ name = "prsheet", bufnr = 0 })[1]
    or error("no server is attached to this buffer; see :checkhealth prsheet", 0)
end

--- Runs one of the server's commands, and shows the reason if it does not apply.
---@param command string
---@param options { at_cursor: boolean?, format: string? }
function M.execute(command, options)
  local client = M.client()
  local cursor = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local argument = {
    uri = cursor.textDocument.uri,
    position = options.at_cursor and cursor.position or nil,
    format = options.format,
  }
  -- For the buffer 0, Neovim 0.11 would send the request ahead of the changes that it is holding back.
  client:request("workspace/executeCommand", { command = command, arguments = { argument } }, function(failure)
    if failure then M.warn(failure.message) end
  end, vim.api.nvim_get_current_buf())
end

return M
