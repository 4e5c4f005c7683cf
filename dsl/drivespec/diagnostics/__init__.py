"""Places in source text, and what the compiler says about them."""

from drivespec.diagnostics.diagnostic import Diagnostic, Label, Problem, Report, Severity, Span
from drivespec.diagnostics.suggest import did_you_mean, listing, nearest

__all__ = ["Diagnostic", "Label", "Problem", "Report", "Severity", "Span", "did_you_mean", "listing", "nearest"]
