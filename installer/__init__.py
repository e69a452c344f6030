"""Builds `xl-soil-setup.exe`."""
