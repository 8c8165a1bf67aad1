-- Runs `prsheet export` on the current worksheet.
local server = require("prsheet.server")

local M = {}

M.SUFFIXES = { html = "html", markdown = "md", latex = "tex", ipynb = "ipynb" }

-- The exit status when the page is written, and shows a statement that failed.
local STATEMENT_FAILED = 1

---@param format string A key of `SUFFIXES`.
---@param file? string Beside the worksheet by default.
function M.run(format, file)
  local source = vim.api.nvim_buf_get_name(0)
  if vim.bo.filetype ~= "prsheet" then error("this buffer is not a worksheet", 0) end
  if vim.bo.modified or not vim.uv.fs_stat(source) then error("write the worksheet first", 0) end
  local target = file and vim.fs.normalize(file) or vim.fn.fnamemodify(source, ":r") .. "." .. M.SUFFIXES[format]
  ---@param result vim.SystemCompleted
  local function finished(result)
    if result.signal ~= 0 then return server.warn("the export was ended by signal " .. result.signal) end
    if result.code ~= 0 and result.code ~= STATEMENT_FAILED then return server.warn(vim.trim(result.stderr)) end
    local remark = result.code == STATEMENT_FAILED and "; it shows the worksheet's errors" or ""
    vim.notify("prsheet: exported " .. vim.fn.fnamemodify(target, ":~:.") .. remark)
  end
  local command = { server.binary() or "prsheet", "export", "--cache", source, "--to", format, "-o", target }
  vim.system(command, { text = true }, vim.schedule_wrap(finished))
end

return M
