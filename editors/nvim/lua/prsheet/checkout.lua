-- The plugin lives in prsheet's source tree, and takes the grammar and the tour from there.
local M = {}

local this_file = assert(vim.uv.fs_realpath(debug.getinfo(1, "S").source:sub(2)))
local root = vim.fn.fnamemodify(this_file, ":h:h:h:h:h")

---@param relative string
---@return string
function M.path(relative) return vim.fs.joinpath(root, relative) end

--- Raises an error that is fit to show if the plugin was copied out of the tree.
---@param relative string
---@return string
function M.read(relative)
  local file = io.open(M.path(relative), "rb")
  if not file then error(M.path(relative) .. " is missing: load the plugin from a whole checkout of prsheet", 0) end
  local text = file:read("*a")
  file:close()
  return text
end

return M
