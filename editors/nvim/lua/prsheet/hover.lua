-- A hover as wide as its tables. Neovim's own is no wider than the current window, and wraps them.
local server = require("prsheet.server")

local M = {}

local BORDER = 2
local NAMESPACE = vim.api.nvim_create_namespace("prsheet.hover")
local LINK = " :Prsheet panel "

---@param buffer integer
---@param window integer
local function link_to_panel(buffer, window)
  local source = vim.api.nvim_get_current_win()
  vim.keymap.set("n", "p", function()
    vim.api.nvim_win_close(window, true)
    vim.api.nvim_set_current_win(source)
    vim.cmd("Prsheet panel")
  end, { buffer = buffer, desc = "Show this in the panel" })
  local border = vim.api.nvim_win_get_config(window).border
  if type(border) == "table" then vim.api.nvim_win_set_config(window, { footer = LINK, footer_pos = "right" }) end
end

---@param lines string[] The server has wrapped the prose among them.
local function open(lines)
  local widest = vim.iter(lines):map(vim.api.nvim_strwidth):fold(#LINK, math.max)
  local width = math.min(widest, vim.o.columns - BORDER)
  local buffer, window = vim.lsp.util.open_floating_preview(lines, "", {
    focus_id = "prsheet.hover",
    width = width,
    border = vim.o.winborder == "" and "rounded" or nil,
  })
  -- A second call moves into the window, or back out of it.
  if window == vim.api.nvim_get_current_win() then return end
  vim.api.nvim_buf_set_extmark(buffer, NAMESPACE, 0, 0, { end_row = 1, hl_group = "Title", strict = false })
  link_to_panel(buffer, window)
  -- A table wider than the screen scrolls sideways, since wrapped it cannot be read.
  vim.wo[window].wrap = widest > width and not table.concat(lines):find("─", 1, true)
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
    open(vim.split(hover.contents.value, "\n"))
  end, vim.api.nvim_get_current_buf())
end

return M
