"""Symbols, formulas, units, steps and verdicts. Knows nothing of steel or of pages."""
