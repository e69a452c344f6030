"""Draws a form as a workbook."""
