-- Exports the current worksheet: from the server's results if it has them all, and otherwise by `prsheet export`.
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
  local function by_command() vim.system(command, { text = true }, vim.schedule_wrap(finished)) end
  local client, existing = vim.lsp.get_clients({ name = "prsheet", bufnr = 0 })[1], vim.uv.fs_realpath(target) or target
  -- The command refuses to overwrite a worksheet.
  if not client or existing == vim.uv.fs_realpath(source) or existing:lower():match("%.prs$") then
    return by_command()
  end
  local params = { uri = vim.uri_from_bufnr(0), format = format, title = vim.fn.fnamemodify(source, ":t:r") }
  client:request("prsheet/page", params, function(_, page)
    local out = type(page) == "table" and io.open(target, "wb")
    if not (out and out:write(page.text) and out:close()) then return by_command() end
    finished({ code = page.failed and STATEMENT_FAILED or 0, signal = 0 })
  end, vim.api.nvim_get_current_buf())
end

return M
