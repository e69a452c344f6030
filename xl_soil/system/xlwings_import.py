"""Imports xlwings without its optional packages, and without its hook that ends other Excel processes."""

import sys
from typing import Any

# xlwings imports each of these that it finds, which is most of its start-up. No function of ours uses them.
_UNUSED = ("numpy", "pandas", "polars", "matplotlib", "plotly", "PIL", "xlwings.pro")


def load() -> Any:
    hidden = [name for name in _UNUSED if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]  # None makes an import fail
    try:
        import xlwings
    finally:
        for name in hidden:
            del sys.modules[name]
    if engine := sys.modules.get("xlwings._xlwindows"):
        # At exit, and in App.quit, this kills every Excel that shows no workbook, whoever started it.
        engine.Apps.cleanup = staticmethod(lambda: None)
    return xlwings
