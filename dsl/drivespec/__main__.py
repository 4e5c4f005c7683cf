"""`python -m drivespec` is `drivec`."""

import sys

from drivespec.cli import main

if __name__ == "__main__":
    sys.exit(main())
