"""Summarises many forms: layers, retests and charts."""
