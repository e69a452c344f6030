"""A form's declared blocks as pieces of a page. What was left empty takes no room."""

from collections.abc import Iterator, Sequence
from itertools import count, repeat

from xl_soil.forms.common import RESULTS
from xl_soil.forms.model import (
    Block,
    Calc,
    Charts,
    Item,
    Reference,
    Section,
    Stack,
    Table,
    cell_fields,
    items_of,
)
from xl_soil.language import Text
from xl_soil.quantity import Quantity
from xl_soil.report import charts, figures, form_charts, notation, tables
from xl_soil.report.notation import Rich
from xl_soil.report.pieces import LANDSCAPE, PORTRAIT, Pair, Piece, Writer
from xl_soil.report.tables import Column
from xl_soil.report.values import PrintedValues
from xl_soil.worksheet import REGISTERED

_COMPACTION_CHART_HEIGHT, _CHART_HEIGHT = 108, 180
_REFERENCE_PANELS = 3  # a look-up table is printed in so many parts, side by side


class FormBlocks:
    """The body of a form's report. `left_out` are the fields that the page prints elsewhere."""

    def __init__(self, values: PrintedValues, writer: Writer, left_out: Sequence[str]) -> None:
        self._values, self._writer, self._form = values, writer, values.form
        self._printed = [
            name for name in self._form.fields if values.is_printed(name) and name not in left_out
        ]
        self._in_box = self._find_final_results()
        self._tables = {id(b): self._columns(b) for b in self._form.blocks if isinstance(b, Table)}
        sizes = [
            tables.size_for(writer, self._tables[id(block)], PORTRAIT)
            for block in self._form.blocks
            if isinstance(block, Table) and self._tables[id(block)] and not block.across
        ]
        self.width = PORTRAIT if min(sizes, default=tables.SIZE) >= tables.SMALLEST_SIZE else LANDSCAPE

    def pieces(self, rules: Sequence[Text]) -> list[Piece]:
        """Return the blocks in their declared order. The box of results follows the last that gives one."""
        parts = [p for b in self._form.blocks for p in ([*b.sections, b] if isinstance(b, Charts) else [b])]
        has_numbers = any(part.title and part.title.vi.startswith("I. ") for part in parts)
        numbers = repeat(None) if has_numbers else count(1)
        giving = [part for part in parts if any(item.name in self._in_box for item in items_of(part))]
        with_chart = [part for part in parts if _stands_beside_results(part)]
        last = (with_chart or giving or [part for part in parts if not isinstance(part, Section)] or parts)[
            -1
        ]
        pieces: list[Piece] = []
        footnotes = [part.footnote for part in giving if not isinstance(part, Charts) and part.footnote]
        for part in parts:
            own = [] if part in with_chart else list(self._block(part))
            if own and not isinstance(part, Charts) and part.footnote and part not in giving:
                own.append(self._small_print([part.footnote]))
            box = list(self._box(part if part in with_chart else None)) if part is last else []
            is_numbered = any(piece["kind"] == "heading" for piece in pieces)
            title = part.title or (RESULTS if box and is_numbered and part in giving else None)
            if title and (own or box):
                pieces.append(self._writer.heading(title, next(numbers)))
            pieces += [*own, *box]
            if part is last and (footnotes or rules):
                pieces.append(self._small_print([*footnotes, *rules]))
        return pieces

    def _small_print(self, texts: Sequence[Text]) -> Piece:
        return self._writer.small_print(
            [self._writer.note(text, self.width) for text in dict.fromkeys(texts)]
        )

    def _find_final_results(self) -> list[str]:
        """Return what goes in the box: the results, but for steps that belong among the readings."""
        form, values = self._form, self._values
        numbers = [name for name in self._printed if form.fields[name].quantity.kind == "number"]
        steps = {source for name in numbers for source in values.sources(name)}
        chosen = {name for name in form.results if name not in steps and form.fields[name].calc}
        for block in form.blocks:
            names = {item.name for item in items_of(block)}
            if isinstance(block, Charts) or block.title == RESULTS:
                chosen |= names & set(form.results)
            elif isinstance(block, Section) and block.compact and names & chosen:
                chosen |= names if all(isinstance(item, Calc) for item in block.items) else set()
        if "verdict" in self._printed and "required" in values.sources("verdict"):
            chosen.add("required")
        return [name for name in self._printed if name in chosen and not form.fields[name].rows]

    def _box(self, beside: Block | None) -> Iterator[Piece]:
        beside = beside if isinstance(beside, Charts) else None
        values, fields = self._values, self._form.fields
        captions = {item.name: s.title for s in (beside.sections if beside else ()) for item in s.items[:1]}
        cards: list[Pair] = []
        verdicts = []
        for name in self._in_box:
            quantity, sources = fields[name].quantity, values.sources(name)
            earlier = next((n for n, card in enumerate(cards) if card.symbol == quantity.symbol != ""), None)
            if quantity.kind == "truth":
                verdicts.append((quantity.label, values.columns[name][0]))
            elif quantity.kind == "text" and earlier is not None and (len(sources) == 1 or values.is_blank):
                # The same result in another notation, such as degrees and minutes.
                cards[earlier] = cards[earlier]._replace(also=values.shown(name) or "")
            else:
                caption = captions.get(name) if all(captions.values()) else None
                cards.append(self._pair(name)._replace(caption=caption))
        if beside:
            chart, height = form_charts.declared(beside.charts[0], values, self._writer), _CHART_HEIGHT
        else:
            chart, height = form_charts.compaction(values, self._writer), _COMPACTION_CHART_HEIGHT
        if chart and not (cards or verdicts):
            yield charts.side_by_side([chart], height)
        elif chart:  # there is no room for formulas beside it
            plain = [card._replace(formula="") for card in cards]
            yield self._writer.results(plain, verdicts, chart | {"height": height})
            yield from self._formulas(self._in_box)
        elif cards or verdicts:
            yield self._writer.results(cards, verdicts)

    def _block(self, block: Block) -> Iterator[Piece]:
        if isinstance(block, Section):
            is_beside = any(block in b.sections for b in self._form.blocks if isinstance(b, Charts))
            yield from self._section(block, block.compact or is_beside)
        elif isinstance(block, Table):
            yield from self._table(block)
        elif isinstance(block, Reference):
            yield self._reference(block)
        else:
            drawn = (form_charts.declared(chart, self._values, self._writer) for chart in block.charts)
            if found := list(filter(None, drawn)):
                yield charts.side_by_side(found, min(block.height, _CHART_HEIGHT))

    def _section(self, section: Section, compact: bool) -> Iterator[Piece]:
        items = [item for item in section.items if self._names(item) and item.name not in self._in_box]
        pairs = [self._pair(*self._names(item))._replace(is_long=item.width >= 2) for item in items]
        if compact and pairs:
            yield self._writer.pairs(pairs, self.width)
        elif pairs:
            yield self._writer.rows(pairs, [item.name in self._form.results for item in items])

    def _names(self, item: Item) -> list[str]:
        return [name for name in cell_fields(item) if name in self._printed]

    def _pair(self, *names: str) -> Pair:
        """Return one value, or repeated weighings of one thing."""
        quantity = self._form.fields[names[0]].quantity
        first, *more = map(self._values.shown, names)
        value = first if not more or first is None else [first, *(["; ", part] for part in more if part)]
        formula = next(iter(self._values.formulas(names[0])), "")
        return Pair(quantity.label, value, quantity.symbol, quantity.unit, formula)

    def _table(self, table: Table) -> Iterator[Piece]:
        if not (columns := self._tables[id(table)]):
            return
        names = [name for item in items_of(table) for name in self._names(item)]
        if table.across:
            formulas = [next(iter(self._values.formulas(name)), "") for name in names]
            yield tables.across(self._writer, columns, formulas)
            return
        yield tables.table(self._writer, columns, self.width, by_hand=self._values.is_blank)
        yield from self._formulas(names)

    def _formulas(self, names: Sequence[str]) -> Iterator[Piece]:
        equations: list[Piece] = []
        for name in names:
            symbol = notation.symbol(self._form.fields[name].quantity.symbol)
            for formula in self._values.formulas(name) if symbol else ():
                if (equation := {"symbol": symbol, "formula": formula}) not in equations:
                    equations.append(equation)
        if equations:
            yield {"kind": "formulas", "items": equations}

    def _columns(self, table: Table) -> list[Column]:
        """Return the counter and the columns that hold something, or nothing for an unused table."""
        values, fields = self._values, self._form.fields
        # Tables with a column for each point stand one under the other, and must have the same points.
        alike = (
            [b for b in self._form.blocks if isinstance(b, Table) and b.across] if table.across else [table]
        )
        lines = values.used_lines([name for b in alike for item in items_of(b) for name in cell_fields(item)])
        lowers = [n for item in table.columns if isinstance(item, Stack) for n in self._names(item.lower)]
        doubled = values.used_lines(lowers) if lowers else []

        def cells(upper: list[Rich], lower: list[Rich] | None = None) -> list[Rich | None]:
            seconds = lower or [None] * len(lines)
            pairs = zip(lines, upper, seconds, strict=True)
            return [cell for line, a, b in pairs for cell in ((a, b) if line in doubled else (a,))]

        def shown(name: str) -> list[Rich]:
            return [values.shown(name, line) or "" for line in lines]

        columns = []
        for item, group in zip(table.columns, _groups(table), strict=True):
            if isinstance(item, Stack):
                is_used = self._names(item.upper) or self._names(item.lower)
                held = [(item.upper.name, shown(item.lower.name))] if is_used else []
            else:
                held = [(name, []) for name in self._names(item)]
            for index, (name, lower) in enumerate(held):
                column = _column(fields[name].quantity, cells(shown(name), lower))
                columns.append(
                    column._replace(
                        is_bold=name in self._form.results and fields[name].quantity.kind != "truth",
                        group=group,
                        repeats=index > 0,
                    )
                )
        if not (lines and columns):
            return []
        groups = [column.group for column in columns]
        columns = [c._replace(group=None) if groups.count(c.group) == 1 else c for c in columns]
        numbers = cells([str(line + 1) for line in lines])
        return [Column(table.counter, numbers), *columns] if table.counter else columns

    def _reference(self, block: Reference) -> Piece:
        lines = [
            [self._reference_cell(cell, heading) for cell, heading in zip(row, block.headings, strict=True)]
            for row in block.rows
        ]
        length = -(-len(lines) // _REFERENCE_PANELS)
        lines += [[""] * len(block.headings)] * (length * _REFERENCE_PANELS - len(lines))
        columns = [
            _column(heading, [line[index] for line in lines[start : start + length]])._replace(
                is_bold=not index
            )
            for start in range(0, len(lines), length)
            for index, heading in enumerate(block.headings)
        ]
        return tables.table(self._writer, columns, self.width)

    def _reference_cell(self, cell: object, quantity: Quantity) -> str:
        if isinstance(cell, tuple):
            method, *arguments = cell
            cell = REGISTERED[method.__name__].evaluate(arguments).value
        if not isinstance(cell, float):
            return str(cell)
        return figures.number(cell, figures.decimals_for(quantity), self._writer.language)


def _stands_beside_results(block: Block) -> bool:
    return isinstance(block, Charts) and bool(block.sections) and len(block.charts) == 1


def _column(quantity: Quantity, cells: Sequence[Rich | None]) -> Column:
    return Column(quantity.label, cells, quantity.symbol, quantity.unit, quantity.kind == "number")


def _groups(table: Table) -> list[Text | None]:
    """Return the heading that stands over each declared column."""
    names = [(item.upper if isinstance(item, Stack) else item).name for item in table.columns]
    groups: list[Text | None] = [None] * len(names)
    for title, first, last in table.groups:
        for index in range(names.index(first), names.index(last) + 1):
            groups[index] = title
    return groups
