"""Finds which cells of a foreign workbook are results of our methods, and what their inputs are."""
