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
    Table,
    cell_fields,
    items_of,
)
from xl_soil.language import Text
from xl_soil.report import charts, form_charts, notation, tables
from xl_soil.report.form_tables import columns_of, reference_columns
from xl_soil.report.pieces import LANDSCAPE, PORTRAIT, Pair, Piece, Writer, width_of
from xl_soil.report.values import PrintedValues

_COMPACTION_CHART_HEIGHT, _CHART_HEIGHT = 108, 180
_WIDEST_FORMULA_IN_BOX = 100
_ON_RETESTS = Text("Riêng các điểm thử lại", "These retests only")


class FormBlocks:
    """The body of a form's report. `left_out` are the fields that the page prints elsewhere."""

    def __init__(self, values: PrintedValues, writer: Writer, left_out: Sequence[str]) -> None:
        self._values, self._writer, self._form = values, writer, values.form
        blocks = self._form.blocks
        self._parts: list[Block] = []
        for block in blocks:
            self._parts += [*block.sections, block] if isinstance(block, Charts) else [block]
        self._beside = next((b for b in blocks if isinstance(b, Charts) and _stands_beside_results(b)), None)
        unwanted = {*left_out, *(self._extras() if values.is_blank else ())}
        self._printed = [
            name for name in self._form.fields if values.is_printed(name) and name not in unwanted
        ]
        self._equations: list[Piece] = []  # each is printed once
        self._in_box = self._find_final_results()
        self._tables = {
            id(b): columns_of(b, values, self._printed) for b in self._form.blocks if isinstance(b, Table)
        }
        sizes = [
            tables.size_for(writer, self._tables[id(block)], PORTRAIT)
            for block in self._form.blocks
            if isinstance(block, Table) and self._tables[id(block)] and not block.across
        ]
        self.width = PORTRAIT if min(sizes, default=tables.SIZE) >= tables.SMALLEST_SIZE else LANDSCAPE

    def pieces(self, rules: Sequence[Text]) -> list[Piece]:
        """Return the blocks in their declared order, with the box of results and its rules in their place."""
        giving = [part for part in self._parts if any(item.name in self._in_box for item in items_of(part))]
        place = self._place_of_box(giving)
        footnotes = [part.footnote for part in giving if not isinstance(part, Charts) and part.footnote]
        titled: list[tuple[Text | None, list[Piece]]] = []
        for part in self._parts:
            own = [] if _stands_beside_results(part) else list(self._block(part))
            if own and not isinstance(part, Charts) and part.footnote and part not in giving:
                own.append(self._small_print([part.footnote]))
            titled.append((None if part.title in self._captions().values() else part.title, own))
            if part is place:
                box = list(self._box())
                box += [self._small_print([*footnotes, *rules])] if footnotes or rules else []
                if part.title and (part in giving or part is self._beside or not giving):
                    own += box
                else:
                    titled.append(
                        (RESULTS if giving and any(title and own for title, own in titled) else None, box)
                    )
        if any(isinstance(part, Table) and not part.title for part in self._parts):
            titled = [(None, own) for _, own in titled]  # the page is one table, with what belongs to it
        titles = [title for title, own in titled if title and own]
        is_numbered = len(titles) > 1 and not titles[0].vi.startswith("I. ")
        numbers = count(1) if is_numbered else repeat(None)
        return [
            piece
            for title, own in titled
            for piece in ([self._writer.heading(title, next(numbers)), *own] if title and own else own)
        ]

    def _place_of_box(self, giving: list[Block]) -> Block:
        """Return the block that the box follows. A verdict comes after all the readings."""
        if self._beside:
            return self._beside
        has_verdict = any(self._form.fields[name].quantity.kind == "truth" for name in self._in_box)
        if giving and not has_verdict:
            return giving[-1]
        filled = [part for part in self._parts if part in giving or any(map(self._names, items_of(part)))]
        return (filled or self._parts)[-1]

    def _captions(self) -> dict[str, Text]:
        """Return the titles of the sections beside a chart, by their first result, if each has a title."""
        sections = self._beside.sections if self._beside else ()
        titles = {s.items[0].name: s.title for s in sections if s.title and s.items[0].name in self._in_box}
        return titles if all(section.title for section in sections) else {}

    def _extras(self) -> Iterator[str]:
        """Yield the fields of the optional sections after the last result, which a blank sheet leaves out."""
        for part in reversed(self._parts):
            names = [name for item in items_of(part) for name in cell_fields(item)]
            if set(names) & set(self._form.results):
                return
            yield from names if isinstance(part, Section) and part.optional else ()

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
            judging = next(b for b in form.blocks if any(item.name == "verdict" for item in items_of(b)))
            if isinstance(judging, Section):  # its verdict must not seem to judge another section's result
                chosen &= {item.name for item in items_of(judging)}
            chosen.add("required")
        # A check on the procedure stays among the readings, so that it is not taken for a pass of the soil.
        chosen -= {n for n in chosen if form.fields[n].quantity.kind == "truth" and not n.endswith("verdict")}
        return [name for name in self._printed if name in chosen and not form.fields[name].rows]

    def _box(self) -> Iterator[Piece]:
        values, fields, beside, captions = self._values, self._form.fields, self._beside, self._captions()
        cards: list[Pair] = []
        verdicts = []
        for name in self._in_box:
            quantity, sources = fields[name].quantity, values.sources(name)
            earlier = next((n for n, card in enumerate(cards) if card.symbol == quantity.symbol != ""), None)
            if quantity.kind == "truth":
                verdicts.append(
                    (_ON_RETESTS if values.only_retests else quantity.label, values.columns[name][0])
                )
            elif quantity.kind == "text" and earlier is not None and (len(sources) == 1 or values.is_blank):
                # The same result in another notation, such as degrees and minutes.
                cards[earlier] = cards[earlier]._replace(also=values.shown(name) or "")
            else:
                cards.append(self._pair(name)._replace(caption=captions.get(name)))
        if beside:
            chart, height = form_charts.declared(beside.charts[0], values, self._writer), _CHART_HEIGHT
        else:
            chart, height = form_charts.compaction(values, self._writer), _COMPACTION_CHART_HEIGHT
        if chart and not (cards or verdicts):
            yield charts.side_by_side([chart], height)
        elif chart or any(width_of(card.formula, 9.5) > _WIDEST_FORMULA_IN_BOX for card in cards):
            plain = [card._replace(formula="") for card in cards]
            box = self._writer.results(plain, verdicts, chart and chart | {"height": height})
            yield box | {"formulas": next(self._formulas(self._in_box), None)}
        elif cards or verdicts:
            yield self._writer.results(cards, verdicts)

    def _block(self, block: Block) -> Iterator[Piece]:
        if isinstance(block, Section):
            is_beside = bool(self._beside and block in self._beside.sections)
            yield from self._section(block, block.compact or is_beside or self._values.is_blank)
        elif isinstance(block, Table):
            yield from self._table(block)
        elif isinstance(block, Reference):
            yield tables.table(self._writer, reference_columns(block, self._writer.language), self.width)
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
                if (equation := {"symbol": symbol, "formula": formula}) not in self._equations:
                    self._equations.append(equation)
                    equations.append(equation)
        if equations:
            yield {"kind": "formulas", "items": equations}


def _stands_beside_results(block: Block) -> bool:
    return isinstance(block, Charts) and bool(block.sections) and len(block.charts) == 1
