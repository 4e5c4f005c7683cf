"""The train, reduced to the shaft of a device."""
