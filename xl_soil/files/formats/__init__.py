"""Reads and edits the file formats: xlsx, xls, ods and CSV."""
