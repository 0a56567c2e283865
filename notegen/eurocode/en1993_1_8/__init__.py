"""EN 1993-1-8: what bolts take from a member."""
