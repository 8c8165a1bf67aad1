-- The panel beside the text: its commands, its keys and the events that it follows.
local Feed = require("prsheet.panel.feed")
local Split = require("prsheet.panel.split")

local M = {}

local MOST_ZOOMED_OUT = 2

---@type prsheet.Feed?
local feed

---@param field "step"|"moreRows"|"zoomOut"
---@param change integer
---@param most number
local function adjust(field, change, most)
  if not feed or not feed.answer then return end
  local reading = feed:reading(feed.answer.key)
  reading[field] = math.max(0, math.min(math.min(reading[field], most) + change, most))
  feed:refresh()
end

---@param direction integer
local function step(direction)
  local steps = feed and feed:section("steps")
  if steps then adjust("step", direction * vim.v.count1, steps.steps - 1) end
end

local function toggle_section()
  local id = feed and feed.split:section_at_cursor()
  if not feed or not id or id == "work" then return end
  feed.split.closed[id] = not feed.split.closed[id]
  feed:draw()
end

---@type table<string, [string, function]>
local KEYS = {
  ["]]"] = { "Next step", function() step(1) end },
  ["[["] = { "Previous step", function() step(-1) end },
  ["-"] = { "Zoom out", function() adjust("zoomOut", 1, MOST_ZOOMED_OUT) end },
  ["+"] = { "Zoom in", function() adjust("zoomOut", -1, MOST_ZOOMED_OUT) end },
  gm = { "Show more rows", function() adjust("moreRows", 1, math.huge) end },
  gh = { "Hold or release", function() M.toggle_hold() end },
  ["<CR>"] = { "Open or close the section", toggle_section },
  q = { "Close the panel", function() vim.cmd.quit() end },
}

---@param own prsheet.Feed
local function listen(own)
  local group = vim.api.nvim_create_augroup("prsheet.panel", {})
  ---@param events string[]
  ---@param callback fun(event: table)
  local function on(events, callback) vim.api.nvim_create_autocmd(events, { group = group, callback = callback }) end
  local function refresh_soon()
    vim.schedule(function()
      if feed == own then own:refresh() end
    end)
  end
  on({ "CursorMoved", "CursorMovedI", "TextChanged", "TextChangedI", "BufEnter" }, function(event)
    own:follow(0)
    own:label()
    if event.buf == own.split.buffer then own:load_more() end
  end)
  on({ "WinScrolled" }, function() own:load_more() end)
  on({ "WinResized" }, refresh_soon)
  on({ "LspDetach", "LspAttach" }, function(event)
    if event.buf ~= own.buffer then return end
    own:forget_request()
    refresh_soon()
  end)
  on({ "ColorScheme" }, require("prsheet.panel.colours").define)
  on({ "WinClosed" }, function(event)
    if tonumber(event.match) ~= own.split.window then return end
    own:release()
    feed = nil
    vim.api.nvim_del_augroup_by_id(group)
  end)
end

--- Opens the panel. A second call moves into it, or back out of it.
function M.show()
  if feed and vim.api.nvim_win_get_tabpage(feed.split.window) ~= vim.api.nvim_get_current_tabpage() then
    vim.api.nvim_win_close(feed.split.window, true)
  end
  if feed and vim.api.nvim_get_current_win() == feed.split.window then return vim.cmd.wincmd("p") end
  if feed then return vim.api.nvim_set_current_win(feed.split.window) end
  require("prsheet.server").client()
  feed = Feed.new(Split.open())
  for keys, action in pairs(KEYS) do
    vim.keymap.set("n", keys, action[2], { buffer = feed.split.buffer, desc = action[1], nowait = true })
  end
  listen(feed)
  feed:follow(0)
end

function M.toggle_hold()
  if not feed then error("open the panel first, with :Prsheet panel", 0) end
  feed:toggle_hold()
end

--- Hears that the results of a worksheet have changed.
---@param buffer integer
function M.changed(buffer)
  if feed and feed.buffer == buffer then feed:refresh() end
end

return M
