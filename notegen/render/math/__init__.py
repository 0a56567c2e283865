"""Formulas, set from their notation: boxes for SVG, and LaTeX. Both break their lines at the same places."""
