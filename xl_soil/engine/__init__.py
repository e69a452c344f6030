"""Computes a workbook's own formulas without a spreadsheet program. It knows no form."""
