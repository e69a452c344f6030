import datetime as dt
import io
import re

import pytest
from pypdf import PdfReader

from xl_soil.forms import FORMS
from xl_soil.forms.letterhead import Letterhead
from xl_soil.language import Text
from xl_soil.records.record import Record
from xl_soil.report.document import Document, Issue, Replacement
from xl_soil.report.form_page import page_of
from xl_soil.report.pdf import documents_in, typeset, unprintable
from xl_soil.report.pieces import typed


def document(form_id, settings=None, **readings):
    form = FORMS[form_id]
    return Document(Record.of(form, {**form.example, **readings}), **settings or {})


def pages(report):
    texts = (page.extract_text() for page in PdfReader(io.BytesIO(typeset(report))).pages)
    return [" ".join(text.replace("\u200b", "").split()) for text in texts]


def text(form_id, settings=None, **readings):
    return " ".join(pages(document(form_id, settings, **readings)))


def squeezed(words):
    return "".join(words.split())


def pieces(report, kind):
    return [piece for piece in page_of(report)["pieces"] if piece["kind"] == kind]


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_each_form_has_a_vietnamese_report_and_a_blank_sheet(form):
    printed = pages(document(form.id, {"languages": "vi"}, remarks=None))
    whole = " ".join(printed)
    assert len(printed) <= 2 and "Hết" in printed[-1]
    assert all(f"Trang {n}/{len(printed)}" in page for n, page in enumerate(printed, start=1))
    assert not re.search(r"\dE[-+]\d|\[U\+|\b(standard|curve|None|True|False|Pass)\b|[{}]", whole)
    assert not re.search(r"(?<![\w.])\d+\.\d{2,}(?![\w.])", whole)  # a decimal point, but for a clause
    blank = " ".join(pages(Document(Record.of(form, {}), "en")))
    assert "WORKSHEET" in blank and "End of report" in blank and "Trang" not in blank


def test_each_value_stands_once_and_what_is_empty_takes_no_room():
    # γw = (2660 − 990)/1021.01 = 1.636; W = 100·1.77/15.98 = 11.08; γc = 1.473; K = 100·1.4725/1.54 = 95.6
    page = text("a1-ring")
    assert [page.count(figure) for figure in ("1021,01", "1,636", "11,08", "1,473", "95,6")] == [1] * 5
    assert "Đường kính trong" not in page and "nếu đã biết" not in page and "ĐẠT" in page
    assert "Kết luận" not in text("a1-ring", max_dry_density=None, required=None)


def test_permeability_is_in_powers_of_ten():
    # The source of the example gives a mean of 1.828e-3 cm/s.
    assert "1,8×10⁻³" in text("b1-falling-head") and "1.8×10⁻³" in text(
        "b1-falling-head", {"languages": "en"}
    )


def test_users_text_stays_text_and_is_never_cut():
    markup = r'#panic("x") $a_b$ *c* _d_ \ "e" <f> @g // h -- ... ")))'
    long = " ".join(f"đoạn{n}" for n in range(900))
    lab = Letterhead("Phòng " + "rất dài " * 20, "Số 1, " + "phố " * 40 + "0912345678")
    report = document("layer-ring", {"letterhead": lab}, project=markup, remarks=long, client="W" * 300)
    whole = squeezed(" ".join(pages(report)))
    assert all(squeezed(typed) in whole for typed in (markup, "W" * 300, lab.name, lab.address))
    assert re.findall(r"đoạn(\d+)", whole) == [str(n) for n in range(900)]


def test_a_character_that_no_font_has_is_printed_as_its_number_and_kept_in_the_record():
    report = document("a1-ring", project="Cầu 中\x07")
    assert "Cầu [U+4E2D]" in pages(report)[0] and unprintable(report) == ["中"]
    assert documents_in(typeset(report)) == [report]


def test_a_long_table_repeats_its_headings():
    lines = {
        name: values[:1] * 36
        for name, values in FORMS["compaction-log"].example.items()
        if type(values) is list
    }
    printed = pages(document("compaction-log", **lines | {"comment": ["Lu lại rồi thử lại " * 3] * 36}))
    assert len(printed) > 1 and all("Chainage" in page for page in printed if "Km 2+000" in page)
    assert sum(page.count("Km 2+000") for page in printed) == 36


def test_a_doubt_is_stated_on_the_page_and_nothing_passes():
    page = text("a1-ring", can_wet=52.75)  # W = 74 %, wetter than saturation
    assert "CẦN KIỂM TRA: phiếu còn số liệu đáng ngờ" in page and "(?)" in page and "ĐẠT" not in page


def test_an_issued_replacement_names_the_old_report_and_what_changed():
    change = Text("Hộp số: 11 → 12", "Can no.: 11 → 12")
    issue = Issue("8/26", dt.date(2026, 3, 10), Replacement("7/26", "Chép nhầm", (change,)))
    page = text("a1-ring", {"issue": issue, "notes": (Text("Do bên A cấp", "Supplied by A"),)})
    wanted = ("8/26", "10/03/2026", "thay thế phiếu số 7/26", "Chép nhầm", change.vi, "Do bên A cấp")
    assert all(words in page for words in wanted) and "A1/26" not in page


def test_a_rounded_figure_never_contradicts_its_verdict():
    # The target is met within 0.01. γc = 8650/(1.012·177·30) = 1.60969, which is 0.01021 below 1.6199,
    # but would be only 0.0099 below it if it were printed as 1,610.
    assert "1,6097" in text("b2-constant-head", target=1.6199)
    assert "1,6097" not in text("b2-constant-head", target=1.615)


def test_a_layers_chart_puts_each_point_on_its_side_of_the_requirement():
    [box] = pieces(document("layer-ring"), "results")
    passes, failures, required = (series["points"] for series in box["chart"]["series"])
    assert (len(passes), len(failures)) == (12, 1)  # point 4 fails
    assert failures[0][1] < required[0][1] < min(y for _, y in passes)


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_line_of_a_chart_is_labelled_and_inside_its_axes(form):
    report = document(form.id)
    charts = [box["chart"] for box in pieces(report, "results") if box["chart"]]
    charts += [chart for piece in pieces(report, "charts") for chart in piece["charts"]]
    declared = sum(len(getattr(block, "charts", ())) for block in form.blocks)
    assert len(charts) >= declared
    for series in (series for chart in charts for series in chart["series"]):
        assert series["label"] and all(
            -0.001 <= share <= 1.001 for point in series["points"] for share in point
        )


def test_a_sheet_that_only_retests_says_so_at_its_head_and_at_its_verdict():
    page = text("layer-ring", follows_report="7/26")
    assert "PHIẾU KẾT QUẢ THỬ LẠI" in page and "Riêng các điểm thử lại" in page and "7/26" in page
    assert "Kết luận chung" not in page


def test_an_unfinished_test_names_the_results_that_it_lacks():
    assert "Chưa có: Độ ẩm của đất; Khối lượng thể tích đất khô" in text("a1-ring", can_dry=None)
    assert not any(pieces(document(form_id), "banner") for form_id in FORMS)


def test_a_formula_that_gave_only_some_lines_names_them():
    assert text("layer-ring").count("(dòng 7)") == 1  # the point with oversize particles


def test_a_check_on_the_procedure_is_not_set_as_a_verdict():
    assert [box["verdicts"] for box in pieces(document("shrinkage"), "results")] == [[]]


def test_the_saturation_line_runs_from_edge_to_edge():
    [box] = pieces(document("proctor"), "results")
    [line] = (series["points"] for series in box["chart"]["series"] if series["style"] == "dashes")
    assert line[0][1] > 0.99 and line[-1][0] == 1


def test_a_long_report_number_breaks_between_its_parts():
    assert typed("1234/2026/KQTN-LAS1234-XL02").split("\u200b") == [
        "1234/",
        "2026/",
        "KQTN-",
        "LAS1234-",
        "XL02",
    ]


def test_each_report_of_a_file_keeps_its_own_pages_and_letterhead():
    layer, long = document("layer-ring", lab_name="Phòng A"), document("a1-ring", remarks="dài " * 3000)
    joined = [page.extract_text() for page in PdfReader(io.BytesIO(typeset(layer, long, layer, long))).pages]
    assert [re.search(r"Trang (\S+)", page)[1] for page in joined] == ["1/1", "1/3", "2/3", "3/3"] * 2
    assert joined[0] == PdfReader(io.BytesIO(typeset(layer))).pages[0].extract_text()
    assert "Phòng A" in joined[0]


def test_a_grading_has_the_shares_retained():
    # On 4.75 mm: 750/5000 = 15 %, and with the 450 and 700 g above it, 38 %.
    assert re.search(r"4,75 ?750,00 ?15,0 ?38,0", text("grading"))


def test_the_plasticity_chart_names_its_zones():
    assert re.search(r"\bCH\b", text("atterberg"))  # the example's own zone is CL
