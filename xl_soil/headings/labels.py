"""Recognises a form's fields in the words that people put above or beside a number."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import chain
from typing import NamedTuple

from xl_soil.forms.model import Form, Table, cell_fields, items_of
from xl_soil.headings import units
from xl_soil.language import Text, fold

Place = tuple[int, int]  # row and column, from 0
BY_NAME, _BY_LABEL, _BY_OTHER_LABEL, _BY_SYMBOL, _BY_OTHER_SYMBOL = range(5)
_LONGEST_LABEL = 300
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_SHORTHAND = {
    "kl": "khoi luong",
    "kltt": "khoi luong the tich",
    "klr": "khoi luong rieng",
    "va": "+",
    "and": "+",
    "cua": "",
    "of": "",
    "len": "",
}
_BRACKETED_TAIL = re.compile(r"(.*?)[\s,]*[(\[]([^()\[\]]*)[)\]]", re.S)
_FORMULA_UNIT = re.compile(r"[(\[]([^()\[\]]*)[)\]]$|(?:^|,)[\s.…]*([^\s,]+)$")
_OWN_SYMBOL = re.compile(r"(.*?)(?:,\s*[^\W\d]\w{0,2}|\s[^\W\d]\d)", re.S)
_ASIDE = re.compile(r"[^\W\d]\w{0,2}|(?:lan |no\.? ?)?\(?\d+\)?|")  # a lab's own symbol, or a count


class Match(NamedTuple):
    rank: tuple[int, ...]  # lower is better
    field: str
    unit: str


class Assignment(NamedTuple):
    fields: dict[str, tuple[Place, Match]]
    duplicates: list[tuple[str, Place, Place]]  # a field that two places claim equally


@lru_cache(8192)
def matches(form: Form, parts: tuple[str, ...]) -> list[Match]:
    """Return the fields that a label may mean, best first. `parts` are its cells, in reading order."""
    texts = (part[:_LONGEST_LABEL].translate(_WIDE_BRACKETS) for part in parts)
    lines = [line.strip() for text in texts for line in text.splitlines() if line.strip()]
    best: dict[str, Match] = {}
    for start in range(len(lines)):
        for end in range(start + 1, min(len(lines), start + 4) + 1):
            heads = [_without_unit(line) for line in lines[start : end - 1]]
            text = " ".join([*(head for head, _ in heads), lines[end - 1]])
            for rank, name, unit, other_case in _meanings(form, text):
                # What follows must not turn it into something else, as "+ đất ẩm" does to "Khối lượng hộp".
                if all(_only_adds_detail(form, line, name) for line in lines[end:]):
                    unit = (
                        unit
                        or _unit_below(form, name, lines[end:])
                        or "".join(own for _, own in heads[-1:])
                        or _unit_above(form, name, lines[: end - 1])
                    )
                    misfit = units.factor(unit, form.fields[name].quantity.unit) is None
                    elsewhere = not any(_is_in_title(form, name, line) for line in lines[:start])
                    match = Match((rank, misfit, elsewhere, other_case, start - end), name, unit)
                    best[name] = min(match, best.get(name, match))
    return sorted(best.values())


def assign(form: Form, found: Mapping[Place, Sequence[Match]]) -> Assignment:
    """Give each place a field. Places with one label, such as parallel cans, take its fields in order."""
    result = Assignment({}, [])
    used: set[Place] = set()
    claims: defaultdict[tuple[tuple[int, ...], tuple[str, ...]], list[Place]] = defaultdict(list)
    for place, options in found.items():
        for rank in {option.rank[:-1] for option in options}:
            equally_good = sorted(option.field for option in options if option.rank[:-1] == rank)
            claims[rank, tuple(equally_good)].append(place)
    order, titles = list(form.fields), group_titles(form)
    # A column that has one meaning, such as the count of blows, shows which group of cans is meant.
    in_use = {titles.get(options[0].field) for options in found.values() if len(options) == 1} - {None}
    for (_, names), claimants in sorted(claims.items()):
        places = [place for place in claimants if place not in used]
        free = sorted(
            (name for name in names if name not in result.fields),
            key=lambda name: (
                bool(form.fields[name].calc),
                titles.get(name) not in in_use,
                _distance_to_results(form)[name],
                order.index(name),
            ),
        )
        for place, name in zip(places, sorted(free[: len(places)], key=order.index), strict=False):
            result.fields[name] = place, next(option for option in found[place] if option.field == name)
            used.add(place)
        if free:
            result.duplicates.extend((free[0], places[0], extra) for extra in places[len(free) :])
    kept = (each for each in result.duplicates if each[2] not in used or not form.fields[each[0]].calc)
    return Assignment(result.fields, list(kept))


def unit_in(parts: Sequence[str]) -> str:
    """Return the unit that a mapped header states, or ""."""
    stated = (
        unit
        for part in reversed(parts)
        for _, unit in _spellings(part)
        if _BRACKETED_TAIL.fullmatch(part) or len(unit) > 1
    )
    return next((unit for unit in chain(parts[1:], stated) if units.is_unit(unit)), "")


def key(text: str) -> str:
    """Return a label without letter case, accents, punctuation, numbering and filler words."""
    plain = re.sub(r"^[\s\-–•*]*(?:\(\d+\)|\d+[.)](?=\s))?", "", fold(text))
    plain = plain.replace("don vi the tich", "the tich")
    words = re.findall(r"[^\W_]+|[+%]", re.sub(r"(?<=the tich) don vi|(?<=\d)(?=mm\b)", " ", plain))
    return " ".join(filter(None, (_SHORTHAND.get(word, word) for word in words)))


@lru_cache(8192)
def _spellings(text: str) -> list[tuple[str, str]]:
    """Return pairs of a label and a unit: the whole text, and each way to split a unit off its end."""
    text, _, formula = (part.strip(" .…:;,*") for part in text.partition("="))
    if end := _FORMULA_UNIT.search(formula):  # "γw = (mw − m0)/V0 (g/cm³)"
        unit = end[1] or end[2] or ""
        text += f" ({unit})" if units.is_unit(unit) or (end[1] and unit.isalpha()) else ""
    found = [(text, "")]
    if tail := _BRACKETED_TAIL.fullmatch(text):
        found.append((tail[1], "" if tail[2].strip().isdigit() else tail[2].strip()))
    else:
        cuts = (match for match in re.finditer(r"[\s,_]+|(?=[%°])", text) if match.start())
        rests = ((text[: cut.start()], text[cut.end() :].replace("_", "/")) for cut in cuts)
        found += [(head, unit) for head, unit in rests if units.is_unit(unit)]
    found += [
        (own[1], unit)
        for head, unit in found
        if (own := _OWN_SYMBOL.fullmatch(head)) and not units.is_unit(head[own.end(1) :].strip(", "))
    ]
    return found + [(half, unit) for head, unit in found[:2] if " / " in head for half in head.split(" / ")]


@lru_cache(65536)
def _meanings(form: Form, text: str) -> list[tuple[int, str, str, bool]]:
    found = []
    for head, tail in _spellings(text):
        for rank, name in _index(form).get(key(head)) or _index(form).get(key(head.replace("_", "")), []):
            quantity = form.fields[name].quantity
            if key(tail) in {key(quantity.symbol), *map(key, quantity.label)} - {key(quantity.unit)}:
                tail = ""  # the brackets hold its symbol or its translation
            found.append((rank, name, tail, rank >= _BY_SYMBOL and head.strip() != quantity.symbol))
    # "Chiều cao h" is a label with its symbol, not a height in hours.
    whole = {name for _, name in _index(form).get(key(text), [])}
    whole &= {name for _, name, unit, _ in found if not unit}
    return [meaning for meaning in found if not meaning[2] or meaning[1] not in whole]


def _only_adds_detail(form: Form, line: str, name: str) -> bool:
    """Whether a line under a label only adds a unit, a symbol or a count to it."""
    if units.is_unit(line) or any(meaning[1] == name for meaning in _meanings(form, line)):
        return True
    return any(_ASIDE.fullmatch(fold(head)) for head, _ in _spellings(line))


def _without_unit(line: str) -> tuple[str, str]:
    tail = _BRACKETED_TAIL.fullmatch(line)
    return (tail[1], tail[2]) if tail and units.is_unit(tail[2]) else (line, "")


def _unit_below(form: Form, name: str, below: Sequence[str]) -> str:
    for line in below:
        own = [meaning[2] for meaning in _meanings(form, line) if meaning[1] == name]
        if own:
            unit = max(own)
        elif units.is_unit(line):
            unit = line
        else:
            unit = max(tail for _, tail in _spellings(line))
        if unit:
            return unit
    return ""


def _unit_above(form: Form, name: str, above: Sequence[str]) -> str:
    """Return the unit of a group's heading, if it fits. It may be meant for the other columns."""
    quantity = form.fields[name].quantity
    inherited = (unit for line in reversed(above) for _, unit in _spellings(line) if unit)
    return next((unit for unit in inherited if units.factor(unit, quantity.unit)), "")


def _is_in_title(form: Form, name: str, line: str) -> bool:
    """Whether a group's heading matches the title of the field's table, such as "submerged"."""
    words, titles = f" {key(line)} ", (f" {key(title)} " for title in group_titles(form).get(name, ()))
    return len(words) > 4 and any(words in title or title in words for title in titles)


@cache
def group_titles(form: Form) -> dict[str, Text]:
    """Return the heading over each column of the form's tables: its group's, or else its table's."""
    titles: dict[str, Text] = {}
    for table in (block for block in form.blocks if isinstance(block, Table)):
        names = [name for item in items_of(table) for name in cell_fields(item)]
        titles |= dict.fromkeys(names, table.title) if table.title else {}
        for title, first, last in table.groups:
            titles |= dict.fromkeys(names[names.index(first) : names.index(last) + 1], title)
    return titles


@cache
def _index(form: Form) -> dict[str, list[tuple[int, str]]]:
    index: defaultdict[str, list[tuple[int, str]]] = defaultdict(list)
    for rank, alias, name in _aliases(form):
        if key(alias):
            index[key(alias)].append((rank, name))
    return dict(index)


def _aliases(form: Form) -> Iterator[tuple[int, str, str]]:
    typed_instead = {field.calc.known for field in form.calcs if field.calc}
    for name, field in form.fields.items():
        quantity = field.quantity
        # One letter is a symbol, whose case matters, even where it is also the name.
        yield BY_NAME if len(name) > 1 else _BY_SYMBOL, name, name
        yield _BY_LABEL, re.sub(r"_\d$", "", name) if len(name) > 1 else "", name
        symbols = _typed_symbols(quantity.symbol)
        if name == "dry_density" and form.is_a_layer:
            symbols |= _typed_symbols("γk")  # its symbol up to format 2
        for rank, labels in ((_BY_LABEL, quantity.label), (_BY_OTHER_LABEL, quantity.also)):
            for label in labels:
                label = re.sub(r" \(m\)$", "", label)
                yield _BY_OTHER_SYMBOL if rank == _BY_OTHER_LABEL and len(label) < 4 else rank, label, name
                yield from ((rank, text, name) for s in symbols for text in (f"{label} {s}", f"{s} {label}"))
        if name not in typed_instead:
            yield from ((_BY_SYMBOL + (s != quantity.symbol), s, name) for s in symbols)
        for parameter, argument in zip(
            field.calc.function.parameters if field.calc else [], field.arguments, strict=True
        ):
            for source in argument.fields if parameter.name not in form.fields else ():
                yield from (
                    (_BY_OTHER_SYMBOL, text, source)
                    for text in (parameter.name, parameter.quantity.symbol, *parameter.quantity.label)
                )


def _typed_symbols(symbol: str) -> set[str]:
    """Return the ways to type a symbol without a Greek keyboard."""
    greek = (
        symbol.replace("γ", gamma).replace("ρ", rho)
        for gamma, rho in (("gamma", "rho"), ("gamma ", "rho "), ("g", "p"), ("y", "r"))
    )
    return {symbol, symbol.replace("0", "o"), symbol.replace(".", ""), *greek} - {""}


@cache
def _distance_to_results(form: Form) -> dict[str, int]:
    """Return each field's distance. Of two fields with one symbol, the one nearer to a result wins."""
    paths = [[result, *form.sources(result)] for result in form.results]
    return {
        name: min((path.index(name) for path in paths if name in path), default=999) for name in form.fields
    }
