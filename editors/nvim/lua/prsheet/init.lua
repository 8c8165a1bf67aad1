local M = {}

--- A few words on a worksheet for the status line, or nothing for another buffer.
---@param buffer? integer The current one by default.
---@return string
function M.status(buffer)
  ---@type prsheet.Status?
  local status = vim.b[buffer or 0].prsheet_status
  if not status then return "" end
  if status.pending > 0 then return ("%d of %d"):format(status.statements - status.pending, status.statements) end
  local count, noun = status.statements, "statement"
  if status.errors > 0 then
    count, noun = status.errors, "error"
  end
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

return M
