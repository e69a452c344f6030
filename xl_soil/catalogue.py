"""The worksheet functions: every `@worksheet` method in `xl_soil.methods`."""

import importlib
import pkgutil
from typing import Optional

from xl_soil import methods
from xl_soil.worksheet import REGISTERED, Function

VERSION = "0.3.0"

for _module in pkgutil.iter_modules(methods.__path__):
    importlib.import_module(f"{methods.__name__}.{_module.name}")

FUNCTIONS: dict[str, Function] = {
    function.sheet_name: function
    for function in sorted(REGISTERED.values(), key=lambda function: function.body.__module__)
    if not function.is_check
}


def sheet_name(name: str) -> str:
    """`SOIL_K20` for `k20`, `K20` or `soil_k20`."""
    return "SOIL_" + name.strip().upper().removeprefix("SOIL_")


def find(name: str) -> Optional[Function]:
    return FUNCTIONS.get(sheet_name(name))
