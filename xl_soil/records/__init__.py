"""Reads a saved form of any format into a record, and computes from the record."""
