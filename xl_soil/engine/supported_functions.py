"""The functions whose answers may be written into a file, and what each takes.

A function belongs here only when the test against LibreOffice uses it. A letter stands for an argument,
and those after `|` repeat:

    n, t, v   one number, one text, one value of any type
    r         a range or a value
    s         numbers: a range, whose text is passed over, or one number
    a         an array, even outside an array formula
    p         whatever the function's own result is taken as
"""

from itertools import chain, cycle, islice

_BY_ARGUMENTS = {
    "|n": """ABS SIGN SQRT EXP LN LOG LOG10 POWER PI SIN COS TAN ASIN ACOS ATAN ATAN2 DEGREES RADIANS MOD
        QUOTIENT EVEN ODD INT TRUNC ROUND ROUNDUP ROUNDDOWN MROUND FLOOR CEILING FLOOR.MATH CEILING.MATH
        ISEVEN ISODD VALUE CHAR DATE TIME YEAR MONTH DAY HOUR MINUTE SECOND WEEKDAY EDATE EOMONTH DAYS
        TODAY NOW FIXED""",
    "|s": """SUM AVERAGE MIN MAX MEDIAN PRODUCT SUMSQ STDEV STDEV.S STDEVP STDEV.P VAR VAR.S VARP VAR.P
        AVEDEV DEVSQ GEOMEAN HARMEAN""",
    "|r": "COUNT COUNTA COUNTBLANK AND OR XOR ROW COLUMN ROWS COLUMNS CONCAT",
    "|v": "NOT TRUE FALSE NA N T ISNUMBER ISTEXT ISNONTEXT ISBLANK ISERROR ISERR ISNA SWITCH",
    "|t": "LEN TRIM UPPER LOWER PROPER EXACT CONCATENATE",
    "|a": "SUMPRODUCT SLOPE INTERCEPT RSQ CORREL LINEST TREND",
    "|p": "IFERROR IFNA",
    "v|p": "IF",
    "|vp": "IFS",
    "n|p": "CHOOSE",
    "t|n": "LEFT RIGHT MID REPT",
    "tt|n": "FIND SEARCH",
    "ttt|n": "SUBSTITUTE",
    "tnn|t": "REPLACE",
    "n|t": "TEXT",
    "tv|r": "TEXTJOIN",
    "t|v": "INDIRECT",
    "nn|t": "DATEDIF",
    "r|n": "LARGE SMALL PERCENTILE PERCENTILE.INC QUARTILE OFFSET",
    "nr|n": "RANK RANK.EQ",
    "n|a": "FORECAST",
    "a|n": "INDEX",
    "vr|n": "MATCH",
    "vrn|v": "VLOOKUP HLOOKUP",
    "v|a": "LOOKUP",
    "|rv": "COUNTIF COUNTIFS SUMIF AVERAGEIF",
    "r|rv": "SUMIFS AVERAGEIFS MAXIFS MINIFS",
    "n|r": "SUBTOTAL",
    "nn|r": "AGGREGATE",
}
SUPPORTED = {name: kinds for kinds, names in _BY_ARGUMENTS.items() for name in names.split()}
GIVE_NUMBERS = frozenset(
    name
    for kinds in ("|n", "|s", "tt|n")
    for name in _BY_ARGUMENTS[kinds].split()
    if name not in ("CHAR", "FIXED")
) | {"LEN", "COUNT", "COUNTA", "COUNTIF", "ROW", "COLUMN"}
GIVE_TEXT = frozenset(
    {"TRIM", "UPPER", "LOWER", "LEFT", "RIGHT", "MID", "SUBSTITUTE", "CHAR", "TEXT", "FIXED", "CONCATENATE"}
)
MAY_GIVE_ARRAYS = frozenset({"INDEX", "OFFSET", "INDIRECT", "LINEST", "TREND"})
READ_ANYWHERE = frozenset({"INDIRECT", "OFFSET"})
READ_THE_CLOCK = frozenset({"TODAY", "NOW"})


def argument_kinds(function: str, count: int) -> list[str]:
    first, _, repeated = SUPPORTED.get(function, "|r").partition("|")
    return list(islice(chain(first, cycle(repeated)), count))
