"""Combinations, internal forces, deflections, the numerical critical moment and the first frequency."""
