"""The operating system, and running Excel or LibreOffice without a window."""
