"""Reads `family`, `module` and `method` blocks into definitions."""
