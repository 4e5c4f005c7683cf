"""Files: reading specs and the standard library, and writing outputs."""
