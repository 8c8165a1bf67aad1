(identifier) @variable
(number) @number
(superscript) @number
(boolean) @boolean
(field_name) @property
(comment) @comment
(cell_marker) @markup.heading

(call function: (identifier) @function.call)
(named_argument name: (identifier) @variable.parameter)

(ring_declaration value: (index value: (identifier) @type))
(ring_declaration value: (index value: (call function: (identifier) @type)))
(extended_field function: (identifier) @type)

["ring" "assert" (word)] @keyword
"#=>" @keyword.directive
[(pinned_error) (pinned_hash)] @string.special

["+" "-" "*" "/" "^" "=" ":=" "==" "!=" "<" "<=" ">" ">=" "≠" "≤" "≥" ".."] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ":"] @punctuation.delimiter
