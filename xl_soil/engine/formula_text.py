"""Analyses a formula's text: the functions it calls, the cells it reads, and its translation."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import count

import formualizer

from xl_soil.catalogue import FUNCTIONS
from xl_soil.cells import SIGNATURES
from xl_soil.engine import reasons
from xl_soil.engine.translation import CALLBACK_PREFIX, OWN_SHEET, Translation, bare_name
from xl_soil.files import refusal
from xl_soil.files.formats.addresses import area_of, column_letters, quoted
from xl_soil.files.formats.sheet_xml import FormulaCell
from xl_soil.files.formats.workbook import Table, Workbook
from xl_soil.language import Text

MOST_NESTING = 100  # Excel nests 64 functions, in 8192 typed characters
MOST_CHARACTERS = 16_384
_ROW_NUMBER = re.compile(r"[0-9](?:(?<=\b[A-Z].)|(?<=\b[A-Z]{2}.))[0-9]*+(?![\w(!.'\[ ])")
_ADD_IN_PREFIX = re.compile(r"^(?:.*!)?(?:_xludf\.|_xll\.)?(?=SOIL_)", re.I)
_EXTERNAL = re.compile(r"'?[^!\[]*\[[^\[\]]+][^\[\]]*!")
_FIXED_AREA = re.compile(r"(?:.*!)?(?:(?:\$[A-Z]+|\$[0-9]+):?)+", re.I)
_MARKED_ROWS = 1_020_000  # rows from here on stand for a formula's first, second… row number
_MARKED_ROW = re.compile(r"(?<=[A-Z])10[23][0-9]{4}")
_CALLBACK = re.compile(rf"{re.escape(CALLBACK_PREFIX)}[A-Z.]+")
_MOST_NAMES_WITHIN = 4
_DEPEND_ON_THE_PC = {"CELL", "INFO"}


@dataclass(frozen=True, eq=False)
class Traits:
    """What is known of a formula from its text alone."""

    functions: frozenset[str] = frozenset()  # with those that the translation calls
    has_names: bool = False  # defined names or tables
    obstacle: Text | None = None  # why the engine cannot be given it
    doubt: Text | None = None  # why the engine's answer may not be Excel's
    template: str | None = None  # its translation, if that differs, with a field for each row number
    calls_soil: bool = False


@lru_cache(20_000)  # the files of a folder often have the same formulas
def traits_of(formula: str, is_array: bool) -> Traits:
    """Return a formula's traits. Formulas that differ only in row numbers are analysed once."""
    return _examine(_ROW_NUMBER.sub("1", formula), is_array)


def for_engine(formula: str, traits: Traits, sheet: str) -> str:
    """Return the formula as it must be given to the engine."""
    if traits.template is None:
        return formula
    return traits.template.format(*_ROW_NUMBER.findall(formula)).replace(OWN_SHEET, sheet.replace('"', '""'))


def without_names(formula: str, cell: FormulaCell, book: Workbook, within: tuple[str, ...] = ()) -> str:
    """Return the formula with each defined name and table replaced by its cells, where known."""

    def meaning(name: str) -> str:
        if table := book.tables.get(name.partition("[")[0].lower()):
            return _table_cells(table, name, cell.row) or name
        definition = book.definition(name, cell.sheet)
        if not definition or name.lower() in within or len(within) > _MOST_NAMES_WITHIN:
            return name
        if any(area_of(text, "") and not _FIXED_AREA.fullmatch(text) for text in references(definition)):
            return name  # it moves with the cell that uses it
        inner = without_names(definition, cell, book, (*within, name.lower()))
        return f"({inner})" if len(inner) <= MOST_CHARACTERS // 4 else name

    return with_references(formula, lambda text: text if area_of(text, "") else meaning(text)) or formula


def with_references(formula: str, replacement: Callable[[str], str | None]) -> str | None:
    """Return the formula with each cell, range and name replaced; None if a replacement is None."""
    pieces = [replacement(text) if role == "Range" else text for _, role, text in _tokens(formula)]
    return None if None in pieces else "".join(filter(None, pieces)) or formula


def _table_cells(table: Table, reference: str, row: int) -> str | None:
    """Return the range that `T[a]` or `T[[#This Row],[a]:[b]]` means in a row, or None if there is none."""
    items = [re.sub("'(.)", r"\1", item) for item in re.findall(r"\[((?:'.|[^\[\]'])+)]", reference.lower())]
    area, headers = table.area, [header.lower() for header in table.headers]
    data = area.top + table.has_header, area.bottom - table.has_totals
    bands = {
        "#all": (area.top, area.bottom),
        "#data": data,
        "#headers": (area.top,) * table.has_header,
        "#totals": (area.bottom,) * table.has_totals,
        "#this row": (row,) * (data[0] <= row <= data[1]),
    }
    rows = [bands[item] for item in items if item in bands] or [data]
    if not all(rows) or not set(items) <= {*bands, *headers}:
        return None
    columns = [area.left + headers.index(i) for i in items if i not in bands] or [area.left, area.right]
    fixed = "" if "#this row" in items else "$"
    first = f"${column_letters(min(columns))}{fixed}{min(map(min, rows))}"
    last = f"${column_letters(max(columns))}{fixed}{max(map(max, rows))}"
    return f"{quoted(area.sheet)}!{first}" + (f":{last}" if last != first else "")


def first_method_call(formula: str) -> tuple[str, str] | None:
    """Return the name and the arguments of the outermost method or verdict that a formula calls."""
    name, arguments, depth = "", "", 0
    for kind, role, text in _tokens(formula):
        if name:
            depth += (role == "Open") - (role == "Close")
            if depth < 0:
                return name, arguments
            arguments += text
        elif (kind, role) == ("Func", "Open") and _function_name(text) in {*FUNCTIONS, "SOIL_FIELD_VERDICT"}:
            name = _function_name(text)
    return None


def references(formula: str) -> list[str]:
    """Return the cells, ranges, names and tables that a formula reads."""
    return [text for _, role, text in _tokens(formula) if role == "Range"]


@lru_cache(20_000)
def _examine(shape: str, is_array: bool) -> Traits:
    rows = count(_MARKED_ROWS)
    formula = _ROW_NUMBER.sub(lambda _: str(next(rows)), shape)
    tokens = _tokens(formula) if len(shape) <= MOST_CHARACTERS else []
    _refuse_if_too_deep(shape, tokens)
    called = {_function_name(text) for kind, role, text in tokens if (kind, role) == ("Func", "Open")}
    read = [text for _, role, text in tokens if role == "Range"]
    traits = Traits(
        frozenset(map(bare_name, called)),
        has_names=any(area_of(text, "") is None for text in read),
        calls_soil=any(name.startswith("SOIL_") for name in called),
    )
    if any(_EXTERNAL.match(text) for text in read):
        return replace(traits, obstacle=reasons.LINK)
    if unknown := [name for name in called if not name.startswith("_XLPM.") and not _is_known(name)]:
        return replace(traits, obstacle=reasons.UNKNOWN_FUNCTION.fill(name=min(unknown)))
    try:
        translation = Translation(formualizer.parse(f"={''.join(_without_add_in(tokens))}"), is_array)
        formualizer.parse(f"={translation.text}")
    except (formualizer.ParserError, formualizer.TokenizerError, RecursionError):
        return replace(traits, obstacle=reasons.UNREADABLE, calls_soil="SOIL_" in formula.upper())
    template = translation.text.replace("{", "{{").replace("}", "}}")
    template = _MARKED_ROW.sub(lambda row: f"{{{int(row[0]) - _MARKED_ROWS}}}", template)
    return replace(
        traits,
        functions=traits.functions.union(_CALLBACK.findall(template)),
        doubt=translation.doubt,
        template=None if _comparable(translation.text) == _comparable(formula) else template,
    )


def _comparable(formula: str) -> str:
    return re.sub(r"[() ]", "", formula).replace("true", "TRUE").replace("false", "FALSE")


def _without_add_in(tokens: list[tuple[str, str, str]]) -> Iterator[str]:
    return (_ADD_IN_PREFIX.sub("", text) if kind == "Func" else text for kind, _, text in tokens)


def _refuse_if_too_deep(formula: str, tokens: list[tuple[str, str, str]]) -> None:
    depth = deepest = 0
    for _, role, _ in tokens:
        depth += (role == "Open") - (role == "Close")
        deepest = max(deepest, depth)
    if deepest > MOST_NESTING or len(formula) > MOST_CHARACTERS:
        raise refusal(
            "công thức quá sâu hoặc quá dài: giới hạn là {depth} cấp ngoặc, {length} ký tự",
            "the formula is too deep or too long: "
            "the limit is {depth} levels of brackets and {length} characters",
            depth=MOST_NESTING,
            length=MOST_CHARACTERS,
        )


def _tokens(formula: str) -> list[tuple[str, str, str]]:
    try:
        tokens = formualizer.tokenize(f"={formula.removeprefix('=')}").tokens()
    except formualizer.TokenizerError:
        return []
    return [(str(token.token_type), str(token.subtype), token.value) for token in tokens]


def _function_name(opening: str) -> str:
    return _ADD_IN_PREFIX.sub("", opening.removesuffix("(")).upper()


@cache
def _is_known(function: str) -> bool:
    """Whether the function can be computed. The engine refuses to register the name of a built-in one."""
    try:
        formualizer.Workbook().register_function(function, print)
    except RuntimeError:
        return function not in _DEPEND_ON_THE_PC
    return function in SIGNATURES or function == "_XLFN.SINGLE"
