"""Places in source text, and what the compiler says about them."""

from drivespec.diagnostics.diagnostic import (
    Diagnostic,
    Fix,
    Hint,
    Label,
    NewBlock,
    Problem,
    Replacement,
    Report,
    Severity,
    Span,
    fixes_of,
)
from drivespec.diagnostics.suggest import correction, did_you_mean, listing, nearest

__all__ = [
    "Diagnostic",
    "Fix",
    "Hint",
    "Label",
    "NewBlock",
    "Problem",
    "Replacement",
    "Report",
    "Severity",
    "Span",
    "correction",
    "did_you_mean",
    "fixes_of",
    "listing",
    "nearest",
]
