"""What specs and the library read alike: files and imports, the shapes of blocks, and the names in scope."""
