-- The subcommands of :Prsheet.
local export = require("prsheet.export")
local server = require("prsheet.server")

local M = {}

---@class prsheet.Subcommand
---@field run fun(choice: string?, file: string?)
---@field choices? string[] What its optional first argument may be.
---@field takes_file? boolean

--- Acts on the statement under the cursor, or with `all` on the worksheet.
---@param command string
---@return prsheet.Subcommand
local function scoped(command)
  return { choices = { "all" }, run = function(all) server.execute(command, { at_cursor = not all }) end }
end

local function open_tour()
  local tour = vim.split(require("prsheet.checkout").read("samples/tour.prs"), "\r?\n", { trimempty = true })
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  vim.fn.writefile(tour, folder .. "/tour.prs")
  vim.cmd("hide edit " .. vim.fn.fnameescape(folder .. "/tour.prs"))
end

---@type table<string, prsheet.Subcommand>
local SUBCOMMANDS = {
  pin = scoped("prsheet.pin"),
  run = scoped("prsheet.run"),
  stop = scoped("prsheet.stop"),
  open = { run = function() server.execute("prsheet.openValue", { at_cursor = true }) end },
  copy = {
    choices = { "latex", "pari", "singular", "sympy", "text" },
    run = function(format) server.execute("prsheet.copy", { at_cursor = true, format = format or "text" }) end,
  },
  export = {
    choices = vim.tbl_keys(export.SUFFIXES),
    takes_file = true,
    run = function(format, file) export.run(format or "html", file) end,
  },
  hover = { run = require("prsheet.hover").show },
  panel = {
    choices = { "hold" },
    run = function(hold) require("prsheet.panel")[hold and "toggle_hold" or "show"]() end,
  },
  hints = {
    run = function() vim.lsp.inlay_hint.enable(not vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }), { bufnr = 0 }) end,
  },
  tour = { run = open_tour },
}

---@param words string[]
---@param lead string
---@return string[]
local function starting_with(words, lead)
  local matches = vim.tbl_filter(function(word) return vim.startswith(word, lead) end, words)
  table.sort(matches)
  return matches
end

---@param word string
---@param choices string[]
local function check_choice(word, choices)
  if vim.list_contains(choices, word) then return end
  error(("`%s` is not one of: %s"):format(word, table.concat(starting_with(choices, ""), ", ")), 0)
end

---@param arguments string[]
function M.run(arguments)
  local ok, problem = pcall(function()
    local name, choice, file = unpack(arguments)
    check_choice(name, vim.tbl_keys(SUBCOMMANDS))
    local subcommand = SUBCOMMANDS[name]
    local most = 1 + (subcommand.choices and 1 or 0) + (subcommand.takes_file and 1 or 0)
    if #arguments > most then error(("too many arguments for `%s`"):format(name), 0) end
    if choice then check_choice(choice, subcommand.choices) end
    subcommand.run(choice, file)
  end)
  if not ok then server.warn(tostring(problem)) end
end

---@param lead string The word being completed.
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(lead, line)
  local words = vim.split(line:match("Prs%a*%s+(.*)") or "", "%s+")
  if #words == 1 then return starting_with(vim.tbl_keys(SUBCOMMANDS), lead) end
  local subcommand = SUBCOMMANDS[words[1]] or {}
  if #words == 2 then return starting_with(subcommand.choices or {}, lead) end
  return #words == 3 and subcommand.takes_file and vim.fn.getcompletion(lead, "file") or {}
end

return M
