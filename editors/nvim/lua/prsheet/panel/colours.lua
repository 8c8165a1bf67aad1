-- The highlights of the panel. A block of a PRS-matrix is a hue mixed into the scheme's background.
local M = {}

local HUES = { 0x368ce2, 0xe28736, 0x36e27e, 0xe2367e, 0x7e36e2, 0xe2d436 }
local TERMINAL_HUES = { 4, 3, 2, 1, 5, 6 }
local STRENGTHS = { Predecessor = 0.42, Successor = 0.17 }

---@param hue integer
---@param strength number
---@return integer
local function mixed(hue, strength)
  local background = vim.api.nvim_get_hl(0, { name = "Normal" }).bg or (vim.o.background == "dark" and 0 or 0xffffff)
  local colour = 0
  for _, unit in ipairs({ 0x10000, 0x100, 1 }) do
    local own, behind = math.floor(hue / unit) % 256, math.floor(background / unit) % 256
    colour = colour + unit * math.floor(own * strength + behind * (1 - strength))
  end
  return colour
end

function M.define()
  for member, hue in ipairs(HUES) do
    for kind, strength in pairs(STRENGTHS) do
      local look = { bg = mixed(hue, strength), ctermfg = TERMINAL_HUES[member] }
      look.cterm = { reverse = kind == "Predecessor" }
      vim.api.nvim_set_hl(0, "Prsheet" .. kind .. member, look)
    end
  end
end

---@param span prsheet.Span
---@return string
function M.group(span)
  if not span.member then return span.paint == "heading" and "Title" or "Comment" end
  return "Prsheet" .. (span.paint == "predecessor" and "Predecessor" or "Successor") .. span.member % #HUES + 1
end

return M
