if vim.g.loaded_prsheet then return end
vim.g.loaded_prsheet = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("prsheet needs Neovim 0.11 or later", vim.log.levels.WARN)
  return
end

vim.lsp.enable("prsheet")

-- An autocommand, because a user's `on_attach` would replace the plugin's.
vim.api.nvim_create_autocmd("LspAttach", {
  group = vim.api.nvim_create_augroup("prsheet", {}),
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if not client or client.name ~= "prsheet" then return end
    require("prsheet.edits").attach(event.buf)
    require("prsheet.results").attach(client, event.buf)
  end,
})

vim.api.nvim_create_user_command("Prsheet", function(call) require("prsheet.command").run(call.fargs) end, {
  nargs = "+",
  desc = "Act on a worksheet",
  complete = function(lead, line, column) return require("prsheet.command").complete(lead, line:sub(1, column)) end,
})
