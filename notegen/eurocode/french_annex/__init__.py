"""The serviceability limits of the French annex, which the standard itself leaves open."""
