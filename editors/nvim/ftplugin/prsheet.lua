if vim.b.did_ftplugin or vim.fn.has("nvim-0.11") == 0 then return end
vim.b.did_ftplugin = true

vim.bo.commentstring = "# %s"
vim.bo.comments = "b:#"
vim.b.undo_ftplugin = "setlocal commentstring< comments< foldmethod< foldexpr< foldlevel< winhighlight<"
  .. " | call v:lua.vim.treesitter.stop()"

-- Hints are the results here, and most colour schemes make them too faint to read.
vim.api.nvim_set_hl(0, "PrsheetHint", { link = "Comment", default = true })
vim.opt_local.winhighlight:append({ LspInlayHint = "PrsheetHint" })

if vim.fn.maparg("K", "n") == "" then
  vim.keymap.set("n", "K", "<Cmd>Prsheet hover<CR>", { buffer = true, desc = "Show the value under the cursor" })
  vim.b.undo_ftplugin = vim.b.undo_ftplugin .. " | silent! nunmap <buffer> K"
end

require("prsheet.server").warn_if_missing()
require("prsheet.highlight").start(vim.api.nvim_get_current_buf())
