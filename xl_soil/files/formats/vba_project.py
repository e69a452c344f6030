"""VBA projects, built without Excel by pyOpenVBA."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

from pyopenvba import ExcelFile
from pyopenvba.vba import VBAModuleKind


def workbook_with(modules: Mapping[str, str], suffix: str) -> bytes:
    """Return an empty `.xlsm` or `.xlam` file that holds these modules."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"project{suffix}")
        with ExcelFile.create_new(path) as book:
            project = book.vba_project()
            for name, source in modules.items():
                kind = VBAModuleKind.other if source.startswith("VERSION") else VBAModuleKind.standard
                project.add_module(name, source.replace("\n", "\r\n"), kind=kind)
            if "Module1" in book.module_names():
                project.delete_module("Module1")
            book.save()
        return path.read_bytes()


def vba_source(name: str) -> str:
    """Return the source of a module or class in `vba/`. A wheel has that folder inside the package."""
    here = Path(__file__).parents[1]
    folder = here / "vba" if (here / "vba").is_dir() else here.parents[1] / "vba"
    return next(folder.glob(f"{name}.???")).read_text("ascii")
