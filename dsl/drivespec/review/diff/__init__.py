"""The engineering difference between two results: `snapshot` reads them, `compare` finds it, `render` shows it."""
