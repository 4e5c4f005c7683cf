"""Turns what was decided into results and messages. Nothing here changes a verdict or a pick."""
