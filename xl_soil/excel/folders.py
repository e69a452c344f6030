"""The paths of the add-in and its files."""

from pathlib import Path

from xl_soil.system import pc

ADD_IN = "xl_soil.xlam"


def addin_path() -> Path:
    return pc.user_folder("APPDATA") / "Microsoft" / "Excel" / "XLSTART" / ADD_IN


def data_folder() -> Path:
    """Return the folder with the add-in's copies of the DLLs, which an upgrade of xlwings leaves alone."""
    return pc.user_folder("LOCALAPPDATA") / "xl-soil" / "excel"


def log_path() -> Path:
    """Return the file to which the add-in's Python writes its errors."""
    return data_folder() / "python.log"
