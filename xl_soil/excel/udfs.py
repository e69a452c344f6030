"""The xlwings UDFs, one for each worksheet function. Like xlwings' own UDF module, it needs Windows."""

from collections.abc import Callable
from typing import Any

from xlwings.udfs import xlarg, xlfunc

from xl_soil import cells
from xl_soil.excel import server
from xl_soil.problems import VALUE, CellError
from xl_soil.system import xlwings_import

ERROR_MARK = "#xl-soil-error:"  # as in SoilBridge.bas
_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#SPILL!": 2045,
    "#CALC!": 2050,
}
_ERRORS = {number: CellError(code) for code, number in _NUMBERS.items()}
_COM_ERROR = -0x7FF60000  # COM passes an Excel error as this plus its number


def _udf(name: str) -> Callable[..., object]:
    def udf(*arguments):  # type: ignore[no-untyped-def]  # xlwings would take a hint for a converter
        with server.deadline(server.ANSWER_SECONDS):
            value = cells.call(name, _from_excel(arguments))
        return f"{ERROR_MARK}{_NUMBERS[value.code]}" if isinstance(value, CellError) else value

    udf.__name__, udf.__doc__ = name, cells.SIGNATURES[name].purpose.en
    # Unless "raw", xlwings turns an error cell into None, which would be read as a blank.
    return xlarg("arguments", "raw")(xlfunc(udf))


def _from_excel(value: Any) -> Any:
    if isinstance(value, (tuple, list)):
        return [_from_excel(item) for item in value]
    if type(value) is int:
        return _ERRORS.get(value - _COM_ERROR, VALUE) if 0 <= value - _COM_ERROR <= 0xFFFF else float(value)
    return value


xlwings_import.load()  # the add-in of 0.1.0 imports xlwings itself
globals().update({name: _udf(name) for name in cells.SIGNATURES})
