-- The panel's window, and the lines in it.
local colours = require("prsheet.panel.colours")

---@class prsheet.Span
---@field start integer In bytes.
---@field end integer
---@field paint "heading"|"faint"|"predecessor"|"successor"
---@field member? integer

---@class prsheet.Line
---@field text string
---@field spans? prsheet.Span[]
---@field note? string

---@class prsheet.Section
---@field id "work"|"steps"|"value"
---@field lines prsheet.Line[]
---@field hasMoreRows? boolean
---@field step? integer
---@field steps? integer
---@field next? integer[] Where the next page of a value starts.

---@class prsheet.Split
---@field window integer
---@field buffer integer
---@field closed table<string, boolean> By the id of a section.
---@field private owners string[] The section of each line.
---@field private lines prsheet.Line[]
---@field private key? string
---@field private views table<string, table> Where the reader was in each subject.
---@field private forced? table The view that a page too short for the reader's left the window with.
local Split = {}
Split.__index = Split

local NAMESPACE = vim.api.nvim_create_namespace("prsheet.panel")
local NOTE_NAMESPACE = vim.api.nvim_create_namespace("prsheet.panel.note")
local WIDEST = 86
local BUFFER_OPTIONS = { bufhidden = "wipe", modifiable = false, undolevels = -1, filetype = "prsheet-panel" }
local WINDOW_OPTIONS = {
  wrap = false,
  number = false,
  relativenumber = false,
  list = false,
  spell = false,
  foldenable = false,
  foldcolumn = "0",
  signcolumn = "no",
  colorcolumn = "",
  winfixwidth = true,
  winfixbuf = true,
}

---@return prsheet.Split
function Split.open()
  local buffer = vim.api.nvim_create_buf(false, true)
  local width = math.min(WIDEST, math.floor(vim.o.columns / 2))
  local window = vim.api.nvim_open_win(buffer, false, { split = "right", win = -1, width = width })
  vim.api.nvim_buf_set_name(buffer, "prsheet://panel")
  for name, value in pairs(BUFFER_OPTIONS) do
    vim.bo[buffer][name] = value
  end
  for name, value in pairs(WINDOW_OPTIONS) do
    vim.wo[window][0][name] = value
  end
  colours.define()
  return setmetatable({ window = window, buffer = buffer, closed = {}, owners = {}, lines = {}, views = {} }, Split)
end

---@param text string
---@param paint string
---@return prsheet.Line
local function painted(text, paint)
  return { text = text, spans = { { start = 0, ["end"] = #text, paint = paint } } }
end

---@param section prsheet.Section
---@param is_closed boolean?
---@return prsheet.Line[]
local function section_lines(section, is_closed)
  local lines = {}
  if section.id ~= "work" then
    local title = section.steps and ("Step %d of %d"):format(section.step + 1, section.steps) or "The whole value"
    lines = { { text = "" }, painted((is_closed and "▸ " or "▾ ") .. title, "heading") }
    if is_closed then return lines end
    if section.steps then table.insert(lines, painted("]] next, [[ previous", "faint")) end
  end
  vim.list_extend(lines, section.lines)
  if section.hasMoreRows then table.insert(lines, painted("gm shows more rows", "faint")) end
  if section.next then table.insert(lines, painted("…", "faint")) end
  return lines
end

---@param key string Names the subject, each of which keeps its own scroll position.
---@param sections prsheet.Section[]
function Split:show(key, sections)
  local function view() return vim.api.nvim_win_call(self.window, vim.fn.winsaveview) end
  if self.key and not vim.deep_equal(view(), self.forced) then self.views[self.key] = view() end
  self.key, self.lines, self.owners = key, {}, {}
  for _, section in ipairs(sections) do
    for _, line in ipairs(section_lines(section, self.closed[section.id])) do
      table.insert(self.lines, line)
      table.insert(self.owners, section.id)
    end
  end
  if #sections == 0 then self.lines = { painted("Put the cursor on a statement of a worksheet.", "faint") } end

  local texts = vim.tbl_map(function(line) return (line.text:gsub("%c", " ")) end, self.lines)
  vim.bo[self.buffer].modifiable = true
  vim.api.nvim_buf_set_lines(self.buffer, 0, -1, false, texts)
  vim.bo[self.buffer].modifiable = false
  vim.api.nvim_buf_clear_namespace(self.buffer, NAMESPACE, 0, -1)
  for row, line in ipairs(self.lines) do
    for _, span in ipairs(line.spans or {}) do
      local mark = { end_col = span["end"], hl_group = colours.group(span) }
      vim.api.nvim_buf_set_extmark(self.buffer, NAMESPACE, row - 1, span.start, mark)
    end
  end
  local wanted = self.views[key] or { lnum = 1, col = 0, topline = 1, leftcol = 0 }
  vim.api.nvim_win_call(self.window, function()
    vim.fn.winrestview(wanted)
    -- Asking for a line of the window makes Neovim settle the view.
    vim.fn.line("w0")
  end)
  self.forced = view()
end

--- Names the row of a PRS-matrix that the cursor is on, or else says what the panel is about.
---@param title string
function Split:label(title)
  local row = vim.api.nvim_win_get_cursor(self.window)[1]
  local note = vim.api.nvim_get_current_win() == self.window and (self.lines[row] or {}).note
  vim.api.nvim_buf_clear_namespace(self.buffer, NOTE_NAMESPACE, 0, -1)
  if note then
    local mark = { end_col = #self.lines[row].text, hl_group = "Underlined" }
    vim.api.nvim_buf_set_extmark(self.buffer, NOTE_NAMESPACE, row - 1, 0, mark)
  end
  -- In a window bar, `%` would start an expression.
  vim.wo[self.window][0].winbar = (note or title):gsub("%%", "%%%%"):gsub("%c", " ") .. "%<"
end

---@return string?
function Split:section_at_cursor() return self.owners[vim.api.nvim_win_get_cursor(self.window)[1]] end

--- Whether less than a screen of lines lies below the view.
---@return boolean
function Split:is_near_end() return vim.fn.line("w$", self.window) + vim.fn.winheight(self.window) >= #self.lines end

return Split
