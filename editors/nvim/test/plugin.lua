-- The plugin with everything that it needs at hand.
local test = dofile("editors/nvim/test/session.lua")

-- Stands in for the desktop's clipboard, which the test must leave alone.
local clipboard
local function set_clipboard(lines) clipboard = table.concat(lines, "\n") end
local function get_clipboard() return { clipboard } end
vim.g.clipboard = {
  name = "test",
  copy = { ["+"] = set_clipboard, ["*"] = set_clipboard },
  paste = { ["+"] = get_clipboard, ["*"] = get_clipboard },
}

local function captures(row, column)
  vim.treesitter.get_parser():parse(true)
  return vim.tbl_map(function(found) return found.capture end, vim.treesitter.get_captures_at_pos(0, row, column))
end

local function configure(settings)
  vim.lsp.get_clients({ name = "prsheet" })[1]:notify("workspace/didChangeConfiguration", {
    settings = { prsheet = settings },
  })
end

local function await_failure(message)
  test.await("the failure " .. message, function()
    local error = test.errors()[1]
    return error and error.message:find(message, 1, true) and not test.hints():find("running", 1, true)
  end)
end

local function hints_follow_typing()
  vim.cmd("Prsheet tour")
  test.equal(vim.bo.filetype, "prsheet")
  assert(vim.api.nvim_buf_get_name(0) ~= vim.fs.abspath("samples/tour.prs"), "the tour must be a copy")
  test.await_hint("= -42x + 63")
  test.go_to([[^f = .* + \zs7]])
  test.type("r8")
  test.await_hint("= -42x + 72")
  vim.cmd("Prsheet hints")
  test.await("hints to be hidden", function() return test.hints() == "" end)
  vim.cmd("Prsheet hints")
  test.await_hint("= -42x + 72")
end

local function highlights_and_folds()
  test.open({ "ring ZZ[x]", "A = [", "  [1, x],", "  [x, 1],", "]", "det(A)" })
  test.await("the parser", function() return vim.treesitter.highlighter.active[vim.fn.bufnr()] ~= nil end)
  test.equal(captures(0, 0), { "keyword" })
  assert(vim.list_contains(captures(5, 0), "function.call"))
  test.await("the matrix's fold", function() return vim.fn.foldlevel(3) == 1 and vim.fn.foldlevel(6) == 0 end)
  test.equal(vim.fn.foldclosed(3), -1)
end

local function hover_is_wider_than_a_narrow_window()
  test.open({
    "F = 2x^4 + x^3 - x + 3; G = 3x^3 + x^2 + 2x - 1; H = 5x^3 - x^2 + x + 2",
    "M = prs_matrix(multi_prs([F, G, H], divisors: [2, 1, 3]), 3, 1)",
  })
  test.await_status("4 statements")
  vim.cmd("20vsplit")
  test.go_to("^M")
  test.type("K")
  test.await("the PRS-matrix's hover", function() return test.float():find("C-block", 1, true) ~= nil end)
  local float = vim.b.lsp_floating_preview
  local rules = 0
  for row, line in ipairs(vim.split(test.float(), "\n")) do
    if line:find("│", 1, true) then
      rules = rules + 1
      assert(vim.api.nvim_strwidth(line) <= vim.api.nvim_win_get_width(float), "cut off: " .. line)
      test.equal(vim.api.nvim_win_text_height(float, { start_row = row - 1, end_row = row - 1 }).all, 1)
    end
  end
  assert(rules >= 8, test.float())
  vim.api.nvim_win_close(float, true)
  vim.cmd.close()
end

local function pins()
  test.open({ "f = (x + 1)^2", "deg(f)", "#=> 5" })
  test.await_status("1 error")
  test.await("a lens on the outdated pin", function() return #vim.lsp.codelens.get(0) > 0 end)
  vim.cmd("Prsheet pin all")
  test.await_text("deg(f)\n#=> 2")
  test.await_status("2 statements")
  test.go_to("^f")
  vim.cmd("Prsheet pin")
  test.await_text("f = (x + 1)^2\n#=> x^2 + 2*x + 1\n")
end

local function copies_exports_and_opens()
  local path = test.open({ "f = (x + 1)^2", "", "# Prose" })
  test.await_status("1 statement")
  vim.cmd("Prsheet copy")
  test.await_message("copied")
  test.equal({ clipboard, vim.fn.getreg('"') }, { "x^2 + 2*x + 1", "x^2 + 2*x + 1" })
  vim.cmd("Prsheet copy sympy")
  test.await_message("copied")
  assert(clipboard:find("x**2 + 2*x + 1", 1, true), clipboard)

  vim.cmd("Prsheet export markdown")
  test.await_message("exported")
  assert(vim.list_contains(vim.fn.readfile((path:gsub("prs$", "md"))), "Prose"))

  vim.cmd("Prsheet open")
  test.await_text("x^2 + 2*x + 1")
  assert(vim.api.nvim_buf_get_name(0) ~= path)
end

local function an_export_fails_only_if_no_page_is_written()
  local path = test.open({ "1/0", "2 + 3" })
  vim.cmd("Prsheet export markdown")
  test.await_message("; it shows the worksheet's errors")
  assert(vim.uv.fs_stat((path:gsub("prs$", "md"))))
  vim.cmd("Prsheet export markdown " .. path .. "/below-a-file.md")
  test.await_message("cannot be written")
end

local function reloading_computes_nothing()
  local function evaluations()
    local client = vim.lsp.get_clients({ name = "prsheet" })[1]
    return client:request_sync("prsheet/statistics", vim.empty_dict(), 30000).result.evaluations
  end
  local others = evaluations()
  test.open({ "6 * 7" })
  test.await_hint("= 42")
  test.equal(evaluations(), others + 1)
  vim.cmd("edit")
  test.await_hint("= 42")
  test.equal(evaluations(), others)
end

local function signature_help_marks_the_parameter()
  test.open({ "ring ZZ[α, β]", "φ(α, β) = α", "φ(1, 2)" })
  test.await_status("3 statements")
  test.go_to("2)")
  local place = vim.lsp.util.make_position_params(0, "utf-8")
  local help = vim.lsp.get_clients()[1]:request_sync("textDocument/signatureHelp", place, 30000, 0).result
  local lines, marked = vim.lsp.util.convert_signature_help_to_markdown_lines(help, "prsheet", { "(", "," })
  test.equal(lines[marked[1] + 1]:sub(marked[2] + 1, marked[4]), "β")
end

-- Neovim 0.12 has `enable`, and its `on_codelens` does nothing.
local function lenses_are_left_to_a_neovim_that_keeps_them()
  if vim.lsp.codelens.enable then return end
  local enabled = {}
  vim.lsp.codelens.enable = function(on, filter) enabled[filter.bufnr] = on end
  test.open({ "1 + 1", "#=> 3" })
  test.await_status("1 error")
  vim.lsp.codelens.enable = nil
  test.equal(enabled, { [vim.fn.bufnr()] = true })
end

local function stops_and_runs()
  local endless = "prs(random_poly(40), random_poly(39), method: primitive)"
  configure({ timeLimit = 1 })
  test.open({ endless })
  await_failure("time limit")
  vim.cmd("Prsheet run")
  test.await_hint("running")
  vim.cmd("Prsheet stop")
  await_failure("stopped on request")
  configure({ timeLimit = 0 })
  vim.cmd("Prsheet run all")
  test.await_hint("running")
  vim.cmd("Prsheet stop all")
  await_failure("stopped on request")

  -- A result that arrives while its buffer is hidden shows on the way back.
  vim.cmd("Prsheet run all")
  test.await_hint("running")
  local slow = vim.fn.bufnr()
  vim.cmd("Prsheet stop all")
  vim.cmd.enew()
  test.await("the hidden buffer's status", function() return require("prsheet").status(slow) == "1 error" end)
  vim.cmd.buffer(slow)
  await_failure("stopped on request")
end

local function completes_and_refuses()
  test.equal(vim.fn.getcompletion("Prsheet h", "cmdline"), { "hints", "hover" })
  test.equal(vim.fn.getcompletion("Prsheet copy s", "cmdline"), { "singular", "sympy" })
  vim.cmd("Prsheet copy maple")
  test.await_message("`maple` is not one of: latex, pari")
  vim.cmd("Prsheet tour now")
  test.await_message("too many arguments")
  test.open({ "# Only prose" })
  test.await_status("0 statements")
  vim.cmd("Prsheet copy")
  test.await_message("statement")
end

local function health_and_help()
  local report = test.health()
  assert(report:find("OK prsheet %d") and report:find("OK the tree-sitter parser", 1, true), report)
  assert(not report:find("ERROR") and not report:find("WARNING"), report)
  local help = table.concat(vim.fn.readfile("editors/nvim/doc/prsheet.txt"), "\n")
  for _, name in ipairs(vim.fn.getcompletion("Prsheet ", "cmdline")) do
    assert(help:find("\n:Prsheet " .. name, 1, true), "the help lacks " .. name)
  end
end

hints_follow_typing()
highlights_and_folds()
hover_is_wider_than_a_narrow_window()
pins()
copies_exports_and_opens()
an_export_fails_only_if_no_page_is_written()
reloading_computes_nothing()
signature_help_marks_the_parameter()
lenses_are_left_to_a_neovim_that_keeps_them()
stops_and_runs()
completes_and_refuses()
health_and_help()
