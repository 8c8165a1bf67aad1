[(binding) (assertion) (expression_statement)] @fold
