"""Reads families, modules and methods into definitions."""
