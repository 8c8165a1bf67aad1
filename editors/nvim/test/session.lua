-- Loads the plugin as a start-up would, and adds what its tests share.
local test = dofile("editors/nvim/test/support.lua")

vim.opt.runtimepath:append(vim.fs.abspath("editors/nvim"))
vim.cmd("runtime! plugin/prsheet.lua ftdetect/prsheet.lua")

local messages = {}
vim.notify = function(message) table.insert(messages, message) end

-- Waits for a notification, and forgets those so far.
function test.await_message(text)
  test.await("the message " .. text, function() return table.concat(messages, "\n"):find(text, 1, true) ~= nil end)
  messages = {}
end

function test.text() return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n") end

function test.await_text(text)
  test.await("the text " .. vim.inspect(text), function() return test.text():find(text, 1, true) ~= nil end)
end

function test.await_status(text)
  test.await("the status " .. text, function() return require("prsheet").status() == text end)
end

function test.open(lines)
  local path = vim.fn.tempname() .. ".prs"
  vim.fn.writefile(lines, path)
  vim.cmd.edit(path)
  return path
end

function test.equal(actual, expected)
  assert(vim.deep_equal(actual, expected), ("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)))
end

function test.health()
  vim.cmd("checkhealth prsheet")
  local report = test.text()
  vim.cmd("bwipeout!")
  return report
end

return test
