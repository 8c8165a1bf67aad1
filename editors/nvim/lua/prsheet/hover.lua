-- A hover as wide as its tables. Neovim's own is no wider than the current window, and wraps them.
local server = require("prsheet.server")

local M = {}

local PROSE_WIDTH = 80
local BORDER = 2

---@param lines string[] Markdown.
---@return integer rigid The widest line of a table or code block.
---@return integer prose The widest other line.
local function widths(lines)
  local rigid, prose, fenced = 0, 0, false
  for _, line in ipairs(lines) do
    local width = vim.api.nvim_strwidth(line)
    if vim.startswith(line, "```") then
      fenced = not fenced
    elseif fenced or vim.startswith(line, "|") then
      rigid = math.max(rigid, width)
    else
      prose = math.max(prose, width)
    end
  end
  return rigid, prose
end

--- Neovim shows the backslash of a Markdown escape. A table keeps it, since its columns are aligned with it.
---@param buffer integer
local function conceal_escapes(buffer)
  local namespace, fenced = vim.api.nvim_create_namespace("prsheet.hover"), false
  for row, line in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, -1, false)) do
    if vim.startswith(line, "```") then
      fenced = not fenced
    elseif not fenced and not vim.startswith(line, "|") then
      for column in line:gmatch("()\\%p") do
        vim.api.nvim_buf_set_extmark(buffer, namespace, row - 1, column - 1, { end_col = column, conceal = "" })
      end
    end
  end
end

---@param lines string[]
local function open(lines)
  local rigid, prose = widths(lines)
  local width = math.min(math.max(rigid, math.min(prose, PROSE_WIDTH), 1), vim.o.columns - BORDER)
  local buffer, window = vim.lsp.util.open_floating_preview(lines, "markdown", {
    focus_id = "prsheet.hover",
    width = width,
    border = vim.o.winborder == "" and "rounded" or nil,
  })
  -- A second call moves into the window, or back out of it.
  if window == vim.api.nvim_get_current_win() then return end
  conceal_escapes(buffer)
  -- A table wider than the screen scrolls sideways, since wrapped it cannot be read.
  vim.wo[window].wrap = rigid <= width
  vim.wo[window].linebreak = true
  vim.api.nvim_win_set_width(window, width)
  local screen_rows = vim.o.lines - vim.o.cmdheight
  local height = math.max(1, math.min(vim.api.nvim_win_text_height(window, {}).all, screen_rows - BORDER))
  local cursor = vim.fn.screenpos(0, vim.fn.line("."), vim.fn.col("."))
  local fits_below = cursor.row + height + BORDER <= screen_rows
  vim.api.nvim_win_set_config(window, {
    relative = "editor",
    anchor = "NW",
    row = fits_below and cursor.row or math.max(0, cursor.row - 1 - height - BORDER),
    col = math.max(0, math.min(cursor.col - 1, vim.o.columns - width - BORDER)),
    width = width,
    height = height,
  })
end

function M.show()
  local client = server.client()
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  client:request("textDocument/hover", params, function(failure, hover)
    local has_moved = not vim.deep_equal(params, vim.lsp.util.make_position_params(0, client.offset_encoding))
    if has_moved then return end
    if failure then return server.warn(failure.message) end
    if not hover then return vim.notify("prsheet: nothing to show here") end
    open(vim.lsp.util.convert_input_to_markdown_lines(hover.contents))
  end, vim.api.nvim_get_current_buf())
end

return M
