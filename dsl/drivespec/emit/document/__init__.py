"""A document that knows no file format, and its renderers."""
