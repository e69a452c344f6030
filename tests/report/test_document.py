import datetime as dt
import json

import pytest

from xl_soil import files
from xl_soil.forms import FORMS
from xl_soil.forms.letterhead import Letterhead
from xl_soil.language import Text
from xl_soil.records.record import Record
from xl_soil.report.document import Document, Issue, Replacement
from xl_soil.report.pdf import documents_in, typeset

RECORD = Record.of(FORMS["a1-ring"], FORMS["a1-ring"].example)
ISSUED = Document(
    RECORD,
    "vi",
    Letterhead("Phòng thí nghiệm", "1 Phố Huế", "LAS-XD 000"),
    Issue("12/26", dt.date(2026, 3, 10), Replacement("11/26", "Gõ sai γmax", (Text("a → b", "a → c"),))),
    notes=(Text("Do khách hàng cung cấp", "Supplied by the client"),),
)


def test_a_pdf_gives_back_its_documents_and_they_give_the_same_bytes():
    documents = [ISSUED, Document(RECORD, not_issued=True)]
    pdf = typeset(*documents)
    assert documents_in(pdf) == documents and typeset(*documents_in(pdf)) == pdf


@pytest.mark.parametrize(
    ("change", "said"),
    [({"format": 2}, "newer"), ({"record": {}}, "damaged"), ({"languages": "fr"}, "damaged")],
)
def test_an_attachment_that_cannot_be_read_is_refused(change, said):
    with pytest.raises(files.Refusal) as refused:
        Document.from_json(json.dumps(json.loads(ISSUED.to_json()) | change))
    assert said in refused.value.text.en


def test_a_file_that_is_no_pdf_is_refused():
    with pytest.raises(files.Refusal):
        documents_in(b"PK")


def test_a_stored_attachment_of_format_1_is_read_whole():
    stored = """{"format": 1, "version": "0.3.0", "languages": "vi", "not_issued": false,
        "record": {"form": "a1-ring", "readings": {"ring": 990}}, "notes": [{"vi": "a", "en": "b"}],
        "issue": {"number": "2", "date": "2026-03-10",
            "replaces": {"number": "1", "reason": "c", "changes": [{"vi": "d", "en": "e"}]}},
        "letterhead": {"name": "f", "address": "g", "code": "h", "logo": "aQ=="}}"""
    assert Document.from_json(stored) == Document(
        Record("a1-ring", {"ring": 990.0}),
        "vi",
        Letterhead("f", "g", "h", b"i"),
        Issue("2", dt.date(2026, 3, 10), Replacement("1", "c", (Text("d", "e"),))),
        notes=(Text("a", "b"),),
        version="0.3.0",
    )


def test_the_file_is_marked_as_pdf_a_3():
    assert b"<pdfaid:part>3</pdfaid:part>" in typeset(ISSUED)
