"""Text to syntax tree."""

from drivespec.syntax import ast
from drivespec.syntax.lexer import tokenize
from drivespec.syntax.numbers import read_number
from drivespec.syntax.parser import Parse, parse, parse_expression

__all__ = ["Parse", "ast", "parse", "parse_expression", "read_number", "tokenize"]
