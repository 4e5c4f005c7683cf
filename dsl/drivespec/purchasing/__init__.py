"""Price lists, read from the text or bytes that a spreadsheet saved."""
