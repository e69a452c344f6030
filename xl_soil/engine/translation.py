"""Rewrites a parsed formula so that the engine gives Excel's result, or says why it might not."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from formualizer import ASTNode

from xl_soil.cells import SIGNATURES
from xl_soil.engine import reasons
from xl_soil.engine.excel_overrides import ARRAY_OVERRIDES, OVERRIDES
from xl_soil.engine.range_functions import CHECKS, RANGE_OVERRIDES
from xl_soil.engine.supported_functions import (
    GIVE_NUMBERS,
    GIVE_TEXT,
    MAY_GIVE_ARRAYS,
    SUPPORTED,
    argument_kinds,
)
from xl_soil.files.formats.addresses import area_of
from xl_soil.language import Text

CALLBACK_PREFIX = "XLSOIL."  # before the names of the functions that Python answers
OWN_SHEET = "\ue000"  # stands for the name of the formula's sheet
_COMPARISONS = ("=", "<>", "<", ">", "<=", ">=")
_ARITHMETIC = ("+", "-", "*", "/", "%")
_SINGLE = "ntv"
_NEWER = re.compile(r"^(?:_XLFN\.|_XLWS\.)+")
_SAME_ON_EVERY_PC = re.compile(r'"(?:0+%?|(?!.*(?:mmm|ddd))[dmyhs/: -]+)"', re.I)
_WHOLE_LINES = re.compile(r"(?:^|!)(?:\$?[A-Z]+:\$?[A-Z]+|\$?[0-9]+:\$?[0-9]+)$", re.I)
_WHOLE_NUMBER = re.compile(r"[0-9]{1,14}|COUNT(?:A|BLANK)?\([^()]*\)")
_PLAIN_TEXT = re.compile(r'"[ !#-~]*"')
_IN_NO_NUMBER = re.compile(r'".*[^0-9A-Za-z.,+-].*"')
_EXACT_MATCH_ARGUMENT = {"MATCH": 2, "VLOOKUP": 3, "HLOOKUP": 3}


class _Term(NamedTuple):
    text: str
    type: str = ""  # "n" or "t", if it is sure to be a number or a text
    many: bool = False  # it may be an array or a range


def bare_name(function: str) -> str:
    return _NEWER.sub("", function.upper())


class Translation:
    def __init__(self, root: ASTNode, is_array: bool) -> None:
        self.doubt: Text | None = None
        self._is_array = is_array
        self._marks_replaced = False
        sign, sides = root.get_operator(), root.children()
        if sign in ("+", "-") and len(sides) == 2:
            left, right = (self._term(side, "v", is_array) for side in sides)
            term = _callback("LASTSUM", [left, _Term(f"{sign}1"), right])
        else:
            term = self._term(root, "v", is_array)
        self.text = f"{CALLBACK_PREFIX}ONLY({term.text})" if term.many else term.text

    def _doubt(self, reason: Text) -> None:
        self.doubt = self.doubt or reason

    def _argument(self, node: ASTNode, kind: str, arrays: bool) -> _Term:
        """Translate an argument, converting between text and number by Excel's rules."""
        term = self._term(node, kind, arrays)
        if kind in "nt" and term.type != kind and term.text:
            return _callback("NUMBER" if kind == "n" else "TEXT", [term], kind)
        if kind == "s" and term.type != "n" and not (term.many or _may_be_a_cell(node)):
            return _callback("NUMBER", [term], "n")
        return term

    def _term(self, node: ASTNode, kind: str, arrays: bool) -> _Term:
        """Translate a node.

        `kind` is the letter of `supported_functions` for the value that is wanted. `arrays` says whether
        operators work on whole ranges here.
        """
        arrays = arrays or kind == "a"
        match node.node_type():
            case "Omitted":
                return _Term("", "n")
            case "Reference":
                return self._reference(node.get_reference_string() or "", kind, arrays)
            case "UnaryOp" | "BinaryOp":
                return self._operation(node.get_operator() or "", node.children(), kind, arrays)
            case "Function":
                return self._call(node.get_function_name() or "", node.children(), kind, arrays)
            case "Literal":
                text = _literal(node)
                return _Term(text, "t" if text.startswith('"') else "n")
            case "Array":
                return _Term(node.to_formula()[1:], many=True)
        self._doubt(reasons.NEEDS_EXCEL)
        return _Term(node.to_formula()[1:], many=True)

    def _reference(self, text: str, kind: str, arrays: bool) -> _Term:
        area = area_of(text, "")
        if (":" in area.sheet) if area else not text.lower().startswith("_xlpm."):
            self._doubt(reasons.NEEDS_EXCEL)  # several sheets, or a name that stands for nothing known
        if area and ":" not in text:
            return _Term(text)
        whole = _WHOLE_LINES.search(text)
        if kind in _SINGLE and not arrays:  # Excel takes the cell in the formula's own row or column
            if whole and area and area.left == area.right:
                return _Term(f"INDEX({text},ROW())")
            return _Term(f"@INDEX({text},0,0)")  # a bare @ turns a blank into 0
        if whole and kind in _SINGLE:
            self._doubt(reasons.ARRAY)  # the engine cuts each column off at its last value
        return _Term(text, many=True)

    def _operation(self, sign: str, nodes: Sequence[ASTNode], kind: str, arrays: bool) -> _Term:
        if sign == "+" and len(nodes) == 1:
            return self._term(nodes[0], "v", arrays)
        if sign == "^":
            return _callback("POWER", [self._term(node, "v", arrays) for node in nodes], "n")
        if sign in _COMPARISONS:
            terms = [self._term(node, "v", arrays) for node in nodes]
            if not _engine_can_compare(sign, terms):
                return _callback("COMPARE", [_Term(f'"{sign}"'), *terms], "n")
        elif sign in (*_ARITHMETIC, "&"):
            terms = [self._argument(node, "t" if sign == "&" else "n", arrays) for node in nodes]
        else:  # joins references
            if sign != ":" or kind in _SINGLE:
                self._doubt(reasons.NEEDS_EXCEL)
            texts = [self._term(node, "r", arrays).text for node in nodes]
            return _Term(f"({sign.join(texts)})" if len(texts) > 1 else texts[0], many=True)
        texts = [term.text for term in terms]
        if len(texts) == 1:
            texts.insert(1 if sign == "%" else 0, "")
        return _Term(f"({sign.join(texts)})", "t" if sign == "&" else "n", any(term.many for term in terms))

    def _call(self, written: str, nodes: Sequence[ASTNode], kind: str, arrays: bool) -> _Term:
        name = bare_name(written)
        if name in SIGNATURES:  # the engine would pass 0 for an omitted argument
            texts = (self._term(node, "r", arrays).text or '""' for node in nodes)
            return _Term(f"{name}({','.join(texts)})")
        if name == "SINGLE" and len(nodes) == 1:  # how Excel 365 stores the @ operator
            term = self._term(nodes[0], "v", arrays and nodes[0].node_type() != "Reference")
            return _Term(f"{CALLBACK_PREFIX}ONLY({term.text})") if term.many else term
        kinds = argument_kinds(name, len(nodes))
        if name == "FIND" and len(nodes) > 1 and _IN_NO_NUMBER.fullmatch(_literal(nodes[0])):
            kinds[1] = "v"  # it does not matter how a number would be written
        if name in OVERRIDES:  # these convert their own arguments
            terms = [self._term(node, "v", arrays) for node in nodes]
            return _callback(name, terms, _type_of(name))
        if name in ("SUBTOTAL", "AGGREGATE"):
            return self._subtotal(name, nodes, kinds, arrays)
        outer, self._marks_replaced = self._marks_replaced, self._marks_replaced or name == "SUBSTITUTE"
        passed_on = "v" if kind in _SINGLE else "r" if arrays else kind
        terms = [
            self._argument(node, passed_on if wanted == "p" else wanted, arrays)
            for node, wanted in zip(nodes, kinds, strict=True)
        ]
        self._marks_replaced = outer
        many = any(term.many for term, wanted in zip(terms, kinds, strict=True) if wanted in _SINGLE + "p")
        if name in RANGE_OVERRIDES and not _matches_exactly(name, terms):
            return _callback(name, terms)._replace(many=False)
        if name in RANGE_OVERRIDES and not terms[0].type:
            terms[0] = _callback("KEY", terms[:1])
        if name in ("ROW", "COLUMN") and arrays and any(term.many for term in terms):
            self._doubt(reasons.ARRAY)  # the engine gives only the first
        if many and name in ARRAY_OVERRIDES:
            return _callback(name, terms, "n")
        self._examine(name, terms, kinds)
        arguments = ",".join(term.text for term in terms)
        text = f"{written}({arguments})"
        if name in CHECKS:
            text = f"IF({CALLBACK_PREFIX}CHECK.{name}({arguments}),{text})"
        many |= name not in SUPPORTED or name in MAY_GIVE_ARRAYS
        if many and kind in _SINGLE and not arrays:
            return _Term(f"{CALLBACK_PREFIX}ONLY({text})")
        return _Term(text, _type_of(name), many)

    def _examine(self, name: str, terms: Sequence[_Term], kinds: Sequence[str]) -> None:
        takes_arrays = name == "IF" and self._is_array
        if name not in SUPPORTED:
            self._doubt(reasons.UNSUPPORTED_FUNCTION.fill(name=name))
        elif not takes_arrays and any(t.many and k in _SINGLE for t, k in zip(terms, kinds, strict=True)):
            self._doubt(reasons.ARRAY)
        plain_format = terms and _SAME_ON_EVERY_PC.fullmatch(terms[-1].text)
        if (name == "TEXT" and not plain_format) or (name == "FIXED" and not self._marks_replaced):
            self._doubt(reasons.REGIONAL)

    def _subtotal(self, name: str, nodes: Sequence[ASTNode], kinds: Sequence[str], arrays: bool) -> _Term:
        texts = []
        for node, kind in zip(nodes, kinds, strict=True):
            text = self._term(node, kind, arrays).text
            area = area_of(node.get_reference_string() or "", OWN_SHEET)
            if kind == "n":
                texts.append(text)
            elif area:
                sheet, first = area.sheet.replace('"', '""'), f"INDEX({text},1,1)"
                texts.append(f'"{sheet}",ROW({first}),COLUMN({first}),{text}')
            else:
                self._doubt(reasons.NEEDS_EXCEL)
        return _Term(f"{CALLBACK_PREFIX}{name}({','.join(texts)})", "n")


def _callback(name: str, terms: Sequence[_Term], gives: str = "") -> _Term:
    return _Term(
        f"{CALLBACK_PREFIX}{name}({','.join(term.text for term in terms)})", gives, any(t.many for t in terms)
    )


def _engine_can_compare(sign: str, terms: Sequence[_Term]) -> bool:
    """Whether the engine's own comparison is exact: of whole numbers, or with an ASCII text."""
    return all(_WHOLE_NUMBER.fullmatch(term.text) for term in terms) or (
        sign in ("=", "<>") and any(_PLAIN_TEXT.fullmatch(term.text) for term in terms)
    )


def _may_be_a_cell(node: ASTNode) -> bool:
    return node.node_type() == "Reference" or (node.get_function_name() or "").upper() in ("IF", "CHOOSE")


def _literal(node: ASTNode) -> str:
    return node.to_formula()[1:] if node.node_type() == "Literal" else ""


def _type_of(function: str) -> str:
    return "n" if function in GIVE_NUMBERS else "t" if function in GIVE_TEXT else ""


def _matches_exactly(name: str, terms: Sequence[_Term]) -> bool:
    last = [term.text for term in terms[_EXACT_MATCH_ARGUMENT.get(name, len(terms)) :]]
    return last in ([""], ["0"], ["false"], ["FALSE()"])
