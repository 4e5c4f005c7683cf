"""The calculation sheet of an axis, as a document for any renderer."""

from drivespec.emit.sheet.axis import axis_sheet

__all__ = ["axis_sheet"]
