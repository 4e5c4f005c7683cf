"""Formulas: checked for dimensions once, then evaluated and printed from the same tree."""
