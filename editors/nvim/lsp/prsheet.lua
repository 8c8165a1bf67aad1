---@type vim.lsp.Config
return {
  cmd = { "prsheet", "lsp", "--stdio" },
  filetypes = { "prsheet" },
  capabilities = {
    experimental = { prsheet = { clipboard = true, status = true, editsByCommand = true } },
    workspace = { workspaceEdit = { documentChanges = true } },
    textDocument = {
      -- Neovim shows the bars, dashes and backslashes of Markdown's tables as they are.
      hover = { contentFormat = { "plaintext" } },
      -- Neovim reads these offsets as bytes, where the protocol counts in UTF-16.
      signatureHelp = { signatureInformation = { parameterInformation = { labelOffsetSupport = false } } },
    },
  },
  -- So that the first evaluation already keeps to the user's limits.
  before_init = function(params, config)
    if config.settings and config.settings.prsheet then params.initializationOptions = config.settings end
  end,
  handlers = {
    ["workspace/applyEdit"] = function(...) return require("prsheet.edits").apply(...) end,
    ["textDocument/rename"] = function(...) require("prsheet.edits").receive(...) end,
    ["textDocument/formatting"] = function(...) require("prsheet.edits").receive(...) end,
    ["textDocument/inlayHint"] = function(...) require("prsheet.hints").receive(...) end,
    ["prsheet/copy"] = function(_, params) require("prsheet.results").copy(params.text) end,
    ["prsheet/status"] = function(_, status, context) require("prsheet.results").changed(status, context.client_id) end,
  },
}
