" Used until the tree-sitter parser is built, and where it cannot be.
if exists("b:current_syntax")
  finish
endif

syntax keyword prsheetKeyword ring assert if then else for in let and or not
syntax keyword prsheetBoolean true false
syntax match prsheetNumber /\<\d\+\%(\.\d*\)\=/
syntax match prsheetComment /#.*/ contains=@Spell
syntax match prsheetCell /^\s*#\s*%%.*/
syntax match prsheetPin /#=>/

highlight default link prsheetKeyword Keyword
highlight default link prsheetBoolean Boolean
highlight default link prsheetNumber Number
highlight default link prsheetComment Comment
highlight default link prsheetCell Title
highlight default link prsheetPin PreProc

let b:current_syntax = "prsheet"
