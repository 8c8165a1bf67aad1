-- A plugin manager that waits for the first worksheet reads this file alone at start-up.
vim.filetype.add({ extension = { prs = "prsheet" } })
