-- The panel, driven by its commands and keys.
local test = dofile("editors/nvim/test/session.lua")

local function window() return vim.fn.bufwinid("prsheet://panel") end
local function buffer() return vim.api.nvim_win_get_buf(window()) end
local function text() return table.concat(vim.api.nvim_buf_get_lines(buffer(), 0, -1, false), "\n") .. "\n" end
local function bar() return vim.api.nvim_eval_statusline(vim.wo[window()].winbar, { maxwidth = 200 }).str end

local function shows(expected)
  test.await("the panel to show " .. expected, function() return (bar() .. text()):find(expected, 1, true) ~= nil end)
end

-- A script has no main loop, which is where Neovim reports that the cursor has moved.
local function press(keys)
  test.type(keys)
  vim.api.nvim_exec_autocmds("CursorMoved", { buffer = 0 })
end

local function follows_the_cursor_and_unsaved_edits()
  test.open({ "f = x^3 - 7x + 7", "g = diff(f)", "s = prs(f, g)" })
  test.await_status("3 statements")
  vim.cmd("Prsheet panel")
  shows("f · polynomial")
  press("j")
  shows("\n3x² - 7\n")
  press("A + 1<Esc>")
  shows("\n3x² - 6\n")
  press("u0f(l")
  shows("f · polynomial")
end

local function holds_and_steps()
  press("G0")
  shows("P₃ = -42x + 63")
  vim.cmd("Prsheet panel")
  press("gh]]")
  shows("held · ")
  shows("β = 9\nP₄ = -49")
  press("G<CR>")
  shows("▸ The whole value")
  vim.cmd("Prsheet panel")
  press("ggO# A new line<Esc>j$r8")
  shows("P₄ = 356")
  shows("line 4")
  assert(text():find("▸ The whole value\n$"), text())
  vim.cmd("Prsheet panel")
  press("G<CR>")
  shows("[4] = 356")
  vim.cmd("Prsheet panel")
  vim.cmd("Prsheet panel hold")
  shows("f · polynomial")
end

local function holds_an_expression_that_moves_down()
  press("Goprs(f, g + 1)<Esc>")
  shows("P₂ = 3x² - 6")
  vim.cmd("Prsheet panel")
  press("gh]]")
  shows("Step 2 of 2")
  vim.cmd("Prsheet panel")
  press("ggO1<Esc>")
  shows("line 6")
  shows("Step 2 of 2")
  vim.cmd("Prsheet panel hold")
end

local function draws_names_and_zooms_a_prs_matrix()
  vim.bo.modified = false
  test.open({
    "F = 2x^4 + x^3 - x + 3; G = 3x^3 + x^2 + 2x - 1; H = 5x^3 - x^2 + x + 2",
    "M = prs_matrix(multi_prs([F, G, H], divisors: [2, 1, 3]), 3, 1)",
  })
  press("j")
  shows("C-block 2")
  local colours = {}
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(buffer(), -1, 0, -1, { details = true })) do
    if mark[4].hl_group:find("Predecessor") then colours[vim.api.nvim_get_hl(0, { name = mark[4].hl_group }).bg] = 1 end
  end
  test.equal(vim.tbl_count(colours), 3)
  vim.cmd("Prsheet panel")
  press("/^xF<CR>")
  shows("row 2: member F · shift 1 · C-block 1")
  press("-")
  shows("│■0■■·│■■")
  press("-")
  shows("A line is an R-block")
  press("++")
  shows("│ -1   0   1  2  · │ 1  2")
  vim.cmd("Prsheet panel")
end

local function loads_a_long_value_and_keeps_its_place()
  test.open({ "p = (x + y + z + 1)^20 + 1000" })
  press("0")
  shows("\n…\n")
  assert(not text():find("\n…\n.") and not text():find("The whole value.*%+ 1001"), text())
  vim.cmd("Prsheet panel")
  test.await("the last page", function()
    press("G")
    return text():find("%+ 1001\n$") ~= nil
  end)
  press("G")
  local top = vim.fn.line("w0")
  assert(top > 100, top)
  vim.cmd("Prsheet panel")
  press("A +<Esc>0")
  test.await("the broken statement", function() return not text():find("The whole value") end)
  press("A 5<Esc>0")
  test.await("the new value", function() return text():find("%+ 1006\n$") ~= nil end)
  test.equal(vim.fn.line("w0", window()), top)
end

local function shows_a_name_as_text_and_closes()
  local path = vim.fn.tempname() .. "%{1+1}.prs"
  vim.fn.writefile({ "6 * 7" }, path)
  vim.cmd("hide edit " .. vim.fn.fnameescape(path))
  shows("%{1+1}.prs, line 1")
  vim.cmd("Prsheet panel")
  press("q")
  test.equal(window(), -1)
  vim.cmd("Prsheet panel hold")
  test.await_message("open the panel first")
end

local function opens_from_a_hover()
  test.type("K")
  test.await("the hover", function() return test.float() ~= "" end)
  test.type("K")
  test.await("the cursor in it", function() return vim.api.nvim_win_get_config(0).relative ~= "" end)
  test.type("p")
  test.await("the panel", function() return window() ~= -1 and text():find("number in ZZ") ~= nil end)
  test.equal(test.float(), "")
end

follows_the_cursor_and_unsaved_edits()
holds_and_steps()
holds_an_expression_that_moves_down()
draws_names_and_zooms_a_prs_matrix()
loads_a_long_value_and_keeps_its_place()
shows_a_name_as_text_and_closes()
opens_from_a_hover()
