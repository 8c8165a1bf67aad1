vim.filetype.add({ extension = { prs = "prsheet" } })
