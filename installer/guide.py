"""The Vietnamese guide as one HTML file, pictures included, for a PC without internet."""

import base64
import re
from pathlib import Path

from markdown_it import MarkdownIt

_DOCS = Path(__file__).parents[1] / "docs"
_PAGES = ("bat-dau", "phat-hanh")  # those in Vietnamese
_PAGE = """<!doctype html>
<html lang="vi"><meta charset="utf-8"><title>Hướng dẫn xl-soil</title>
<style>
body {{ font: 16px/1.5 "Segoe UI", sans-serif; max-width: 56em; margin: 2em auto; padding: 0 1em }}
img {{ max-width: 100%; border: 1px solid #ccc }}
table {{ border-collapse: collapse }}
td, th {{ border: 1px solid #ccc; padding: .3em .6em; text-align: left }}
</style>
{}</html>
"""


def as_html() -> str:
    body = "".join(f'<section id="{name}">{_rendered(name)}</section>' for name in _PAGES)
    body = re.sub(r'(?<=src=")[^"]+\.png', _embedded, body)
    body = re.sub(rf'href="({"|".join(_PAGES)})\.md[^"]*"', r'href="#\1"', body)
    # The manual's other pages are not installed.
    return _PAGE.format(re.sub(r'<a href="(?!https:|#)[^"]*">(.*?)</a>', r"\1", body, flags=re.S))


def _rendered(name: str) -> str:
    return str(MarkdownIt().enable("table").render((_DOCS / f"{name}.md").read_text("utf-8")))


def _embedded(picture: re.Match[str]) -> str:
    return "data:image/png;base64," + base64.b64encode((_DOCS / picture[0]).read_bytes()).decode()
