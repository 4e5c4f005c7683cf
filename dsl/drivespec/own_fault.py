"""Where a fault in drivespec itself is reported. It imports nothing, since `drivec --help` loads it too."""

PLEASE_REPORT = (
    "Please report it in the issue tracker of the repository that you installed drivespec from, "
    "as its CONTRIBUTING.md describes."
)
