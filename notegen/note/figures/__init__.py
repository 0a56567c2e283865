"""Figures, drawn from the data as lines and labels in millimetres."""
