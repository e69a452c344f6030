"""Symbols with subscripts and formulas with stacked fractions, as the rich text that `page.typ` draws.

Rich text is a string, a list of rich texts, or a dict with one of the keys of `rich` in `style.typ`.
It is cached and shared, so never change one in place.
"""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

Rich = str | list[Any] | dict[str, Any]

# In a sentence: a Greek letter, or K, W or G, with a subscript. No Vietnamese or English word looks so.
_SYMBOL_IN_PROSE = re.compile(
    r"(?<!\w)([γρηα]\w+(?:\.\w+)?|(?:K(?:yc|tb|min|th\d*)|W(?:0|tb|L|P|p)|Gsb|dmax)(?:\.\w+)?)(?!\w)"
)
_TOKEN = re.compile(r"\{\w+}|\d+(?:[.,]\d+)?|[^\W\d]+|\s+|.")
_IN_A_PRODUCT = re.compile(r"[\w{·/^²³]")


@cache
def symbol(text: str) -> Rich:
    """Return a symbol with all but its first letter as a subscript: γmax, W0.hc."""
    base = 2 if text.startswith("Δ") else 1
    rest = text[base:]
    if rest[:1].isalnum():
        return [{"italic": text[:base]}, {"sub": rest}]
    return {"italic": text} if text else ""


@lru_cache(maxsize=1024)
def prose(text: str) -> Rich:
    """Return one of our own sentences with its symbols set properly. Never pass a user's text."""
    parts = _SYMBOL_IN_PROSE.split(re.sub(r"(?<=\d) (?=%|°C)", "\u00a0", text))
    return parts[0] if len(parts) == 1 else [symbol(p) if n % 2 else p for n, p in enumerate(parts)]


@cache
def formula(text: str, /, **symbols: str) -> Rich:
    """Return a method's formula with a symbol for each `{argument}`, and its quotients as fractions."""
    nested: list[list[Any]] = [[]]
    for token in _TOKEN.findall(text):
        if token == "(":
            nested.append([])
        elif token == ")" and len(nested) > 1:
            group = nested.pop()
            nested[-1].append(group)
        else:
            nested[-1].append(token)
    return _sum([token for level in nested for token in level], symbols, stacked=True)


def _sum(tokens: list[Any], symbols: Mapping[str, str], stacked: bool) -> list[Rich]:
    """A list among the tokens is a pair of brackets."""
    parts: list[Rich] = []
    product: list[Any] = []
    for token in [*tokens, ""]:
        if isinstance(token, list) or _IN_A_PRODUCT.match(token):
            product.append(token)
        else:
            parts += [*_product(product, symbols, stacked), token]
            product = []
    return [part for part in parts if part]


def _product(tokens: list[Any], symbols: Mapping[str, str], stacked: bool) -> list[Rich]:
    """Only the outermost quotient is stacked: a fraction inside a fraction is too small to read."""
    if not stacked or "/" not in tokens:
        return _factors(tokens, symbols, stacked)
    cut = tokens.index("/")
    end = next((n for n in range(cut + 1, len(tokens)) if tokens[n] in ("·", "/")), len(tokens))
    over, under, rest = tokens[:cut], tokens[cut + 1 : end], tokens[end:]
    if rest[:1] == ["/"] and "·" not in rest:  # a/b/c is a over b·c
        under, rest = [*under, *("·" if token == "/" else token for token in rest)], []
    if not (over and under):
        return _factors(tokens, symbols, False)
    upper, lower = (
        _sum(side[0] if len(side) == 1 and isinstance(side[0], list) else side, symbols, False)
        for side in (over, under)
    )
    return [{"over": upper, "under": lower}, *_factors(rest, symbols, False)]


def _factors(tokens: list[Any], symbols: Mapping[str, str], stacked: bool) -> list[Rich]:
    parts: list[Rich] = []
    for before, token in zip(["", *tokens], tokens, strict=False):
        if before == "^":
            parts[-1] = {"super": _sum(token if isinstance(token, list) else [token], symbols, False)}
        elif isinstance(token, list):
            parts.append(["(", *_sum(token, symbols, False), ")"])
        else:
            parts.append(symbol(symbols[token[1:-1]]) if token.startswith("{") else token)
    return parts
