"""Typesets documents as a PDF/A-3 file, and reads them back out of one."""

import io
import json
import logging
from functools import cache
from pathlib import Path

import typst

from xl_soil import files
from xl_soil.records.computed import Computed
from xl_soil.report.document import Document

_ATTACHMENT = "xl-soil-record"


def typeset(*documents: Document) -> bytes:
    """Return a PDF with a report for each document. The same documents always give the same bytes."""
    reports = [
        {
            "lines": [
                document.record.form.title.vi,
                document.issue.number if document.issue else "",
                *(f"{name}: {value}" for name, value in Computed(document.record).cells.items()),
            ],
            "name": f"{_ATTACHMENT}-{number}.json",
            "attachment": document.to_json(),
        }
        for number, document in enumerate(documents, start=1)
    ]
    pdf = _compiler().compile(sys_inputs={"reports": json.dumps(reports)}, pdf_standards="a-3b")
    assert isinstance(pdf, bytes)
    return pdf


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


@cache
def _compiler() -> typst.Compiler:
    return typst.Compiler(Path(__file__).with_name("page.typ"), ignore_system_fonts=True)
