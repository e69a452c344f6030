"""The forms, by id. Each module of `sheets/` declares one."""

import importlib
import pkgutil

from xl_soil.forms import sheets
from xl_soil.forms.model import Form

_DECLARED: list[Form] = [
    importlib.import_module(f"{sheets.__name__}.{module.name}").FORM
    for module in pkgutil.iter_modules(sheets.__path__)
]
FORMS = {form.id: form for form in _DECLARED}


def form_named(name: str) -> Form:
    if name.lower() not in FORMS:
        from xl_soil.files import wrong_call  # LibreOffice's Python has no `files`

        raise wrong_call(
            'không có biểu mẫu "{name}"; hãy chọn: {all}',
            'there is no form "{name}"; choose from: {all}',
            name=name,
            all=", ".join(FORMS),
        )
    return FORMS[name.lower()]
