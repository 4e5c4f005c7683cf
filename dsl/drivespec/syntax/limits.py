"""Limits far above real use. They keep parsing quick and every recursive pass within the stack."""

MAX_TEXT_LENGTH = 2_000_000
MAX_BLOCK_NESTING = 16
# Counts each operator of a chain too: `a + b + c` is three deep.
MAX_EXPRESSION_DEPTH = 64
MAX_NUMBER_LENGTH = 60
# Of ten, either way.
MAX_EXPONENT = 100
MAX_SYNTAX_ERRORS = 50
