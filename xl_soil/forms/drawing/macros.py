"""The VBA wrappers in an `.xlsm` form. They are ASCII, since VBA stores source in the PC's code page."""

import io
import zipfile
from collections.abc import Callable
from functools import cache

from openpyxl import Workbook

from xl_soil.cells import SIGNATURES, Signature
from xl_soil.files.formats.vba_project import vba_source, workbook_with
from xl_soil.worksheet import Parameter

GENERATED = "' Generated from the catalogue by `python -m xl_soil.generate`. Do not edit.\nOption Explicit\n"
_RESERVED = {"End", "Function", "Time", "Index"}


def form_functions() -> str:
    return module("SoilFormFunctions", lambda signature: wrapper(signature, "SoilForward"))


def module(name: str, procedure: Callable[[Signature], str], options: str = "") -> str:
    """A module with a procedure for each worksheet function."""
    return "\n".join(
        [f'Attribute VB_Name = "{name}"\n{GENERATED}{options}', *map(procedure, SIGNATURES.values())]
    )


def wrapper(signature: Signature, forwarder: str) -> str:
    """A VBA function that passes its arguments to `forwarder`. An omitted one is passed as Missing."""
    parameters = signature.slot_parameters()
    declared = ", ".join(
        "Optional " * parameter.optional + argument_name(parameter) for parameter in parameters
    )
    passed = ", ".join(map(argument_name, parameters))
    return (
        f"Public Function {signature.name}({declared})\n"
        f'    {signature.name} = {forwarder}("{signature.name}", Array({passed}))\n'
        "End Function\n"
    )


def argument_name(parameter: Parameter) -> str:
    name = parameter.name.title().replace("_", "")
    return f"{name}Value" if name in _RESERVED else name


def with_wrappers(book: Workbook) -> Workbook:
    """Make it an `.xlsm` whose `SOIL_…` functions forward to the add-in.

    A function defined only in an add-in would be saved with this PC's path to it.
    """
    book.vba_archive = zipfile.ZipFile(io.BytesIO(_form_project()))
    book.code_name = "ThisWorkbook"
    book.worksheets[0].sheet_properties.codeName = "Sheet1"
    return book


@cache
def _form_project() -> bytes:
    modules = {"SoilForm": vba_source("SoilForm"), "SoilFormFunctions": form_functions()}
    return workbook_with(modules, ".xlsm")
