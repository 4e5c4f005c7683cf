"""Imports, names, templates and dimensions: syntax trees in, a machine and its catalogue out."""
