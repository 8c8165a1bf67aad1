-- Keeps the panel supplied: which place it is about, and the requests for it, one at a time.

---@class prsheet.Reading How far the reader has gone into a subject.
---@field step integer
---@field pages integer
---@field moreRows integer
---@field zoomOut integer

---@class prsheet.Answer
---@field key string
---@field range lsp.Range
---@field settled boolean
---@field sections prsheet.Section[]

---@class prsheet.Feed
---@field split prsheet.Split
---@field buffer? integer The worksheet.
---@field answer? prsheet.Answer What is shown.
---@field private shown_buffer? integer
---@field private view_name? string Under which the split remembers its scroll position.
---@field private cursor integer[] Its row and byte, from 0.
---@field private mark? integer The extmark around what is held.
---@field private is_held boolean
---@field private is_stale boolean
---@field private is_asking boolean
---@field private is_due boolean
---@field private readings table<string, prsheet.Reading>
local Feed = {}
Feed.__index = Feed

local NAMESPACE = vim.api.nvim_create_namespace("prsheet.panel.held")

---@param split prsheet.Split
---@return prsheet.Feed
function Feed.new(split)
  local flags = { is_held = false, is_stale = false, is_asking = false, is_due = false }
  return setmetatable(vim.tbl_extend("error", flags, { split = split, cursor = { 0, 0 }, readings = {} }), Feed)
end

--- A subject's key, made unique among the worksheets.
---@private
---@param key string
---@return string
function Feed:name(key) return ("%s %s"):format(self.buffer, key) end

---@param key string
---@return prsheet.Reading
function Feed:reading(key)
  local name = self:name(key)
  self.readings[name] = self.readings[name] or { step = 0, pages = 1, moreRows = 0, zoomOut = 0 }
  return self.readings[name]
end

---@param id string
---@return prsheet.Section?
function Feed:section(id)
  return vim.iter(self.answer and self.answer.sections or {}):find(function(section) return section.id == id end)
end

--- Turns to the cursor of a window, if that shows a worksheet.
---@param window integer
function Feed:follow(window)
  local buffer = vim.api.nvim_win_get_buf(window)
  if self.is_held or vim.bo[buffer].filetype ~= "prsheet" then return end
  local row, column = unpack(vim.api.nvim_win_get_cursor(window))
  self.buffer, self.cursor = buffer, { row - 1, column }
  self:refresh()
end

function Feed:release()
  if self.mark and vim.api.nvim_buf_is_valid(self.buffer) then
    vim.api.nvim_buf_del_extmark(self.buffer, NAMESPACE, self.mark)
  end
  self.is_held, self.mark = false, nil
end

function Feed:toggle_hold()
  if self.is_held then
    self:release()
    local window = vim.bo.filetype == "prsheet" and 0 or vim.fn.bufwinid(self.buffer)
    if window >= 0 then self:follow(window) end
  else
    self.is_held = self.answer ~= nil
  end
  self:refresh()
end

function Feed:label()
  local title = "prsheet"
  if self.answer and vim.api.nvim_buf_is_valid(self.buffer) then
    local name = vim.fs.basename(vim.api.nvim_buf_get_name(self.buffer))
    title = ("%s, line %d"):format(name, self.answer.range.start.line + 1)
  end
  self.split:label((self.is_held and "held · " or "") .. (self.is_stale and "not up to date · " or "") .. title)
end

function Feed:draw()
  self.split:show(self.view_name or "", self.answer and self.answer.sections or {})
  self:label()
end

---@param row integer
---@return string
function Feed:line(row) return vim.api.nvim_buf_get_lines(self.buffer, row, row + 1, false)[1] or "" end

---@private
---@param encoding string
---@return lsp.Range
function Feed:range(encoding)
  local function position(row, byte)
    local line = self:line(row)
    return { line = row, character = vim.str_utfindex(line, encoding, math.min(byte, #line), false) }
  end
  local start, finish = self.cursor, self.cursor
  local mark = self.mark and vim.api.nvim_buf_get_extmark_by_id(self.buffer, NAMESPACE, self.mark, { details = true })
  if mark and mark[3] then
    start, finish = mark, { mark[3].end_row, mark[3].end_col }
  end
  return { start = position(start[1], start[2]), ["end"] = position(finish[1], finish[2]) }
end

---@private
---@param range lsp.Range
---@param encoding string
function Feed:hold(range, encoding)
  local function byte(place) return vim.str_byteindex(self:line(place.line), encoding, place.character, false) end
  local mark = { end_row = range["end"].line, end_col = byte(range["end"]), end_right_gravity = true, strict = false }
  self.mark = vim.api.nvim_buf_set_extmark(self.buffer, NAMESPACE, range.start.line, byte(range.start), mark)
end

--- An answer is dropped if the panel has closed or turned to another worksheet.
---@private
---@param params table
---@param receive fun(answer: prsheet.Answer?, encoding: string, is_current: boolean)
function Feed:ask(params, receive)
  local buffer = self.buffer
  local client = buffer and vim.lsp.get_clients({ name = "prsheet", bufnr = buffer })[1]
  if not client or not vim.api.nvim_buf_is_loaded(buffer) then
    self:release()
    return receive(nil, "utf-8", true)
  end
  local tick = vim.b[buffer].changedtick
  params.textDocument, params.range = { uri = vim.uri_from_bufnr(buffer) }, self:range(client.offset_encoding)
  params.width = vim.api.nvim_win_get_width(self.split.window) - 1
  self.is_asking = client:request("prsheet/panel", params, function(failure, answer)
    self.is_asking = false
    if not vim.api.nvim_win_is_valid(self.split.window) then return end
    if failure then
      self.is_stale = true
      self:label()
    elseif buffer == self.buffer and vim.api.nvim_buf_is_loaded(buffer) then
      receive(answer, client.offset_encoding, tick == vim.b[buffer].changedtick)
    end
    if self.is_due then self:refresh() end
    self:load_more()
  end, buffer)
end

--- A server that has ended never answers.
function Feed:forget_request() self.is_asking = false end

---@param key? string The subject to expect, if not the one that is shown.
function Feed:refresh(key)
  self.is_due = self.is_asking
  if self.is_asking then return end
  local shown = self.shown_buffer == self.buffer and self.answer or nil
  key = key or shown and shown.key
  self:ask({ key = key, reading = key and self:reading(key) }, function(answer, encoding, is_current)
    -- An edit above an expression may change its key, and yet what is held is the same.
    local held = self.mark and shown
    if answer and held then self.readings[self:name(answer.key)] = self:reading(held.key) end
    local was_read = answer and self.readings[self:name(answer.key)]
    if was_read and answer.key ~= key and not self.is_due then return self:refresh(answer.key) end
    if answer and self.is_held and not self.mark and is_current then self:hold(answer.range, encoding) end
    self.is_stale = answer ~= nil and not answer.settled
    -- A result stays until its successor is ready, so that nothing flickers.
    if self.is_stale and shown and shown.settled and (held or shown.key == answer.key) then return self:label() end
    self.answer, self.shown_buffer = answer, self.buffer
    if not held then self.view_name = answer and self:name(answer.key) end
    self:draw()
  end)
end

--- Adds the next page of a long value if the view has come near it.
function Feed:load_more()
  local value = self:section("value")
  if self.is_asking or self.is_stale or not value or not value.next then return end
  if self.split.closed.value or not self.split:is_near_end() then return end
  self:ask({ from = value.next }, function(answer)
    local page = answer and answer.key == self.answer.key and answer.sections[1] or { lines = {} }
    value.lines, value.next = vim.list_extend(value.lines, page.lines), page.next
    local reading = self:reading(self.answer.key)
    reading.pages = reading.pages + 1
    self:draw()
  end)
end

return Feed
