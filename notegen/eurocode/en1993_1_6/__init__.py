"""EN 1993-1-6: shells."""
