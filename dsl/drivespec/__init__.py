"""drivespec."""
