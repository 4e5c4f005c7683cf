"""The calculation sheet of an axis, as a document for any renderer."""
