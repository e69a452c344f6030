"""Finds which label means which quantity, for `table` and `audit`: labels, units and maps."""
