-- A plugin manager puts the root of the repository on 'runtimepath', while the plugin is in editors/nvim.
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
local folder = root .. "/editors/nvim"

vim.opt.runtimepath:append(folder)
dofile(folder .. "/ftdetect/prsheet.lua")
dofile(folder .. "/plugin/prsheet.lua")

-- A manager indexes only the help at the root. The folder may be read-only, which costs nothing but the help.
if vim.fn.getftime(folder .. "/doc/tags") < vim.fn.getftime(folder .. "/doc/prsheet.txt") then
  pcall(vim.cmd.helptags, vim.fn.fnameescape(folder .. "/doc"))
end
