-- Helpers for tests that run in a real Neovim, from the root of the repository.
local M = {}

function M.await(what, condition)
  if not vim.wait(30000, condition, 10) then
    error(("timed out waiting for %s\nhints: %s\nerrors: %s"):format(what, M.hints(), vim.inspect(M.errors())))
  end
  print("ok: " .. what .. "\n")
end

-- The hints that Neovim has drawn, as one text.
function M.hints()
  vim.cmd("redraw!")
  local labels = {}
  local namespace = vim.api.nvim_create_namespace("nvim.lsp.inlayhint")
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })) do
    for _, chunk in ipairs(mark[4].virt_text) do
      table.insert(labels, chunk[1])
    end
  end
  return table.concat(labels, "\n")
end

function M.await_hint(text)
  M.await("the hint " .. text, function() return M.hints():find(text, 1, true) ~= nil end)
end

function M.go_to(pattern)
  assert(vim.fn.search(pattern, "cw") > 0, "no line matches " .. pattern)
end

function M.type(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "mx", false)
end

-- The text of the floating window, if one is open.
function M.float()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), "\n")
    end
  end
  return ""
end

function M.errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

return M
