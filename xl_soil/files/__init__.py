"""Finds, reads and writes users' files. Every failure is reported with its cause, and no file is lost."""

from xl_soil.files.finding import REPORT_MARK, Entry, find_files, mark_as_output
from xl_soil.files.reading import is_open_elsewhere, is_read_only, read
from xl_soil.files.refusals import Refusal, WrongCall, at, naming, refusal, wrong_call
from xl_soil.files.writing import (
    Written,
    protect_originals,
    require_folder,
    require_suffix,
    set_aside,
    write,
    write_new,
    write_output,
)

__all__ = [
    "REPORT_MARK",
    "Entry",
    "Refusal",
    "Written",
    "WrongCall",
    "at",
    "find_files",
    "is_open_elsewhere",
    "is_read_only",
    "mark_as_output",
    "naming",
    "protect_originals",
    "read",
    "refusal",
    "require_folder",
    "require_suffix",
    "set_aside",
    "write",
    "write_new",
    "write_output",
    "wrong_call",
]
