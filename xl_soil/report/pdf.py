"""Typesets documents as a PDF/A-3 file, and reads them back out of one."""

import io
import json
import logging
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import typst

from xl_soil import files
from xl_soil.report.document import Document
from xl_soil.report.form_page import page_of
from xl_soil.report.pieces import Piece, rough_height, typed

_ATTACHMENT = "xl-soil-record"
_FOLDER = Path(__file__).parent
# The densities of page.typ, each with the greatest `rough_height` that has a chance to fit one page.
_MOST_HEIGHT = {"airy": 770, "medium": 800, "tight": 940, "reduced": 1220}
# All but the Latin, Vietnamese and Greek letters and the signs that our own texts use.
_UNCOMMON = re.compile("[^ -~\u00a0-ſƠơƯưẠ-ỹα-ω\u200b–—“”…′⁰⁴-⁹⁻−≤≥→]")


def typeset(*documents: Document) -> bytes:
    """Return a PDF with a report for each document. The same documents always give the same bytes."""
    return typeset_pages(
        [
            page_of(document) | {"attachments": {f"{_ATTACHMENT}-{number}.json": document.to_json()}}
            for number, document in enumerate(documents, start=1)
        ]
    )


def typeset_pages(pages: Sequence[Piece]) -> bytes:
    """Return pages of `Writer.page` as a PDF/A-3. A page's "attachments" are JSON texts by file name."""
    if len(pages) == 1:
        return _fitted(pages[0])[1]
    return _compile([_fitted(page)[0] for page in pages])


def _fitted(page: Piece) -> tuple[Piece, bytes]:
    """Return a report with the airiest density at which it fits one page, and its PDF.

    Counting pages doubles Typst's work, so that is done only for a report that needs it.
    """
    for density, most in _MOST_HEIGHT.items():
        if rough_height(page, density == "airy") <= most:
            pdf = _compile([fitted := page | {"density": density}])
            if len(re.findall(rb"/Type ?/Page\b", pdf)) == 1:
                return fitted, pdf
    fitted = page | {"density": "long"}
    return fitted, _compile([fitted])


def documents_in(pdf: bytes) -> list[Document]:
    """Return the documents that are attached to a PDF, in order. Refuse a file that has none."""
    import pypdf  # slow to import, and an export does not need it

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        attached = pypdf.PdfReader(io.BytesIO(pdf)).attachments
        names = sorted((name for name in attached if name.startswith(_ATTACHMENT)), key=lambda n: (len(n), n))
        contents = [content for name in names for content in attached[name]]
    except Exception:  # noqa: BLE001 (pypdf raises many kinds of error on a damaged file)
        raise files.refusal(
            "không phải là tệp PDF, hoặc tệp bị hỏng hay có mật khẩu",
            "this is not a PDF, or it is damaged or has a password",
        ) from None
    if not contents:
        raise files.refusal(
            "tệp PDF này không kèm số liệu của xl-soil; có thể nó là bản quét, bản in lại hoặc của bản cũ",
            "this PDF has no xl-soil record attached; it may be a scan, a reprint, or of an old version",
        )
    return list(map(Document.from_json, contents))


def unprintable(document: Document) -> list[str]:
    """Return the characters of a document that the report's fonts lack, and that it prints as [U+…]."""
    found = dict.fromkeys(typed(" ".join(_UNCOMMON.findall(document.to_json()))).split())
    return [character for character in found if _printable(character) != character]


def _data(json_text: str) -> str:
    """Return Typst code for the value of a JSON text. Only its quotes and backslashes need escaping.

    It is not passed in `sys_inputs`, because a change in those empties Typst's caches.
    """
    return f"json(bytes({json.dumps(json_text, ensure_ascii=False)}))"


def _compile(pages: Sequence[Piece]) -> bytes:
    attachments = {name: text for page in pages for name, text in page.get("attachments", {}).items()}
    printed = json.dumps([page | {"attachments": None} for page in pages], ensure_ascii=False)
    reports = _UNCOMMON.sub(lambda found: _printable(found[0]), printed)
    source = f'#import "/page.typ": render\n#render({_data(reports)}, {_data(json.dumps(attachments))})'
    try:
        pdf = _compiler().compile(source.encode(), root=_FOLDER, pdf_standards="a-3b", pdf_tags=False)
    except typst.TypstError as error:
        raise files.refusal(
            "không lập được phiếu ({why})", "the report cannot be typeset ({why})", why=error.message
        ) from error
    assert isinstance(pdf, bytes)
    return pdf


@cache
def _printable(character: str) -> str:
    """Return the character, or its Unicode number if no font has it: PDF/A forbids a missing glyph."""
    try:
        typst.compile(
            b"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#sys.inputs.text",
            sys_inputs={"text": f"a{character}"},
            ignore_system_fonts=True,
            pdf_standards="a-3b",
        )
    except typst.TypstError:
        return f"[U+{ord(character):04X}]"
    return character


@cache
def _compiler() -> typst.Compiler:
    return typst.Compiler(_FOLDER / "page.typ", ignore_system_fonts=True)
