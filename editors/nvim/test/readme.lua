-- The set-up exactly as the README gives it, without the plugin.
local test = dofile("editors/nvim/test/support.lua")
local readme = table.concat(vim.fn.readfile("README.md"), "\n")
assert(loadstring(readme:match("```lua\n(.-)```")))()

-- A redraw while hints are on their way makes Neovim keep the old ones; see lua/prsheet/hints.lua.
local function await_hint(text)
  test.await("the hint " .. text, function()
    local client = vim.lsp.get_clients({ name = "prsheet" })[1]
    return client and vim.tbl_isempty(client.requests) and test.hints():find(text, 1, true) ~= nil
  end)
end

vim.cmd.edit("samples/tour.prs")
await_hint("= -42x + 63")
await_hint("deg 3, 2, 1, 0 · last -49")

test.go_to("^s = prs")
test.type("K")
test.await("the sequence's hover", function()
  return test.float():find("subresultant sequence", 1, true) and test.float():find("\n +4 +0 +%-49 +1764 +9 ")
end)

test.go_to([[^q = .*(x - \zs1)]])
test.type("r2")
test.await("a diagnostic for the broken division", function()
  local error = test.errors()[1]
  return error and error.code == "inexact-division" and error.message:find("remainder 15", 1, true)
end)

test.type("r1")
test.await("its removal after the repair", function() return #test.errors() == 0 end)
