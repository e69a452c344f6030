"""Finds which numbers of a lab's own sheet follow our formulas."""
