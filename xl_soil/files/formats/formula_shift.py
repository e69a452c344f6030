"""A formula as it reads when it is filled into another cell."""

import re
from functools import lru_cache

from xl_soil.files.formats.addresses import column_letters, column_number

_TOKEN = re.compile(
    r""""[^"]*"|'[^']*'|\[(?:[^\[\]]|\[[^\]]*\])*\]"""  # text, a sheet's name, a table's columns: left alone
    r"|(?<![\w.$])(\$?[A-Z]{1,3}\$?\d+|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\w.(!\[])"
)
_COORDINATE = re.compile(r"\$?[A-Z]+|\$?\d+")


def shifted(formula: str, down: int, across: int) -> str:
    """
    >>> shifted('LOG10(A1)*$B$1+SUM(C$1:C2)&"A1"', 2, 1)
    'LOG10(B3)*$B$1+SUM(D$1:D4)&"A1"'
    """
    template, rows, columns = _template(formula)
    return template.format(
        [row + down for row in rows], [column_letters(max(column + across, 0)) for column in columns]
    )


@lru_cache(1024)
def _template(formula: str) -> tuple[str, list[int], list[int]]:
    """The formula with a placeholder for each row and column that has no `$`."""
    rows: list[int] = []
    columns: list[int] = []

    def placeholder(match: re.Match[str]) -> str:
        if match[0].startswith("$"):
            return match[0]
        if match[0].isdigit():
            rows.append(int(match[0]))
            return f"{{0[{len(rows) - 1}]}}"
        columns.append(column_number(match[0]))
        return f"{{1[{len(columns) - 1}]}}"

    escaped = formula.replace("{", "{{").replace("}", "}}")
    return _TOKEN.sub(lambda t: _COORDINATE.sub(placeholder, t[0]) if t[1] else t[0], escaped), rows, columns
