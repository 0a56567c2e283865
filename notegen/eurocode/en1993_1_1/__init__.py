"""EN 1993-1-1: cross-sections and members."""
