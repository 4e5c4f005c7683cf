"""Results and diagnostics as text for a terminal."""
