-- Runs `prsheet export` on the current worksheet.
local server = require("prsheet.server")

local M = {}

M.SUFFIXES = { html = "html", markdown = "md", latex = "tex", ipynb = "ipynb" }

---@param format string A key of `SUFFIXES`.
---@param file? string Beside the worksheet by default.
function M.run(format, file)
  local source = vim.api.nvim_buf_get_name(0)
  if vim.bo.filetype ~= "prsheet" then error("this buffer is not a worksheet", 0) end
  if vim.bo.modified or not vim.uv.fs_stat(source) then error("write the worksheet first", 0) end
  local target = file and vim.fs.normalize(file) or vim.fn.fnamemodify(source, ":r") .. "." .. M.SUFFIXES[format]
  local function finished(result)
    if result.code ~= 0 then return server.warn(vim.trim(result.stderr)) end
    vim.notify("prsheet: exported " .. vim.fn.fnamemodify(target, ":~:."))
  end
  local command = { server.binary() or "prsheet", "export", source, "--to", format, "-o", target }
  vim.system(command, { text = true }, vim.schedule_wrap(finished))
end

return M
