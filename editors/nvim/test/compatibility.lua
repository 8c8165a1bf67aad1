-- The subcommands and switches that were released are still there.
local test = dofile("editors/nvim/test/session.lua")

local function read(name)
  return vim.json.decode(table.concat(vim.fn.readfile("tests/compatibility/v1/interfaces/" .. name .. ".json")))
end
local released = vim.tbl_deep_extend("keep", read("neovim"), read("neovim-panel"))

for name, choices in pairs(released.subcommands) do
  assert(vim.list_contains(vim.fn.getcompletion("Prsheet ", "cmdline"), name), name)
  for _, choice in ipairs(choices) do
    assert(vim.list_contains(vim.fn.getcompletion("Prsheet " .. name .. " ", "cmdline"), choice), name .. " " .. choice)
  end
end

for _, switch in ipairs(released.switches) do
  vim.g[switch] = false
end
vim.lsp.config("prsheet", released.config)
test.open({ "1 + 1", "#=> 3", "prs(random_poly(40), random_poly(39), method: primitive)" })
test.await_status("2 errors")
-- The status and the diagnostics are separate messages.
test.await("both diagnostics", function() return #test.errors() == 2 end)
assert(test.errors()[2].message:find("after 0.05 s", 1, true), vim.inspect(test.errors()))
test.equal({ test.hints(), vim.lsp.codelens.get(0) }, { "", {} })
for _, group in ipairs(released.highlights) do
  test.equal(vim.fn.hlexists(group), 1)
end
