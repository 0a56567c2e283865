"""EN 1993-1-5: plated elements."""
