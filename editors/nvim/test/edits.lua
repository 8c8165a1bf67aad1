-- No edit may meet other text than it was computed for.
local test = dofile("editors/nvim/test/session.lua")

local CHANGED = "the worksheet has changed meanwhile"

local function open(lines, status)
  local path = test.open(lines)
  test.await_status(status)
  return path
end

local function insert_a_line() vim.api.nvim_buf_set_lines(0, 0, 0, false, { "n = 123456789012345678901234567890" }) end

-- Changes the text after `ask` and before Neovim reads any answer, which must then be refused.
local function overtake(ask, change)
  ask()
  -- Time for the server to answer without having heard of the change. The outcome must not depend on it.
  vim.uv.sleep(50)
  change()
  local text = test.text()
  test.await_message(CHANGED)
  test.equal(test.text(), text)
end

local function pin() vim.cmd("Prsheet pin") end

local function pinning_a_long_value()
  open({ "(x+y+z+1)^50" }, "1 statement")
  overtake(pin, insert_a_line)
  test.go_to("^(")
  pin()
  test.await_text("890\n(x+y+z+1)^50\n#=> sha256:")
end

local function every_kind_of_edit()
  local function rename()
    local place = vim.lsp.util.make_position_params(0, "utf-8")
    place.newName = "g"
    vim.lsp.get_clients()[1]:request("textDocument/rename", place, nil, vim.fn.bufnr())
  end
  local function format() vim.lsp.buf.format({ async = true }) end
  for _, case in ipairs({ { pin, "f=x+x\n#=> 2*x" }, { rename, "g=x+x" }, { format, "f = x + x" } }) do
    local ask, result = unpack(case)
    open({ "f=x+x" }, "1 statement")
    -- Once at version 0, which Neovim does not check, and once at a later one.
    overtake(ask, insert_a_line)
    test.go_to("^f")
    overtake(ask, insert_a_line)
    test.go_to("^f")
    ask()
    test.await_text(result)
  end
end

local function a_command_right_after_a_change()
  open({ "x + x", "y + y" }, "2 statements")
  vim.api.nvim_buf_set_lines(0, 0, 0, false, { "# Neovim holds back" })
  vim.api.nvim_buf_set_lines(0, 1, 1, false, { "# a second change." })
  test.go_to("^x")
  pin()
  test.await_text("x + x\n#=> 2*x\ny + y")
end

local function a_file_that_is_reread()
  for _, reread in ipairs({ "edit!", "checktime" }) do
    local path = open({ "x + x" }, "1 statement")
    overtake(pin, function()
      vim.fn.writefile({ "n = 1234567890", "x + x" }, path)
      vim.uv.fs_utime(path, 0, os.time() + 10)
      vim.cmd(reread)
      test.equal(vim.fn.line("$"), 2)
    end)
  end
end

local function a_quick_fix_that_is_chosen_late()
  open({ "resultnat(x, x - 1)" }, "1 error")
  local choose
  vim.ui.select = function(actions, _, on_choice)
    choose = function() on_choice(actions[1]) end
  end
  local function offer()
    choose = nil
    test.go_to("^resultnat")
    vim.lsp.buf.code_action()
    test.await("the actions", function() return choose ~= nil end)
  end
  overtake(offer, function()
    insert_a_line()
    choose()
  end)
  offer()
  choose()
  test.await_text("890\nresultant(x, x - 1)")
end

pinning_a_long_value()
every_kind_of_edit()
a_command_right_after_a_change()
a_file_that_is_reread()
a_quick_fix_that_is_chosen_late()
