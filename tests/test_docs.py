"""The manual's commands and examples, run as they are written."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.workbooks import ROOT, stored, workbook
from xl_soil.calc import installation as calc_installation
from xl_soil.cells import SIGNATURES
from xl_soil.engine.recalculation import Recalculation
from xl_soil.files.formats.package import pack
from xl_soil.forms import FORMS

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
ABOUT_THIS_PC = ("install", "uninstall", "doctor")  # tested on stand-ins; here their arguments are parsed


def blocks(page, kind):
    """Each fenced block, with the last name in backticks before it."""
    pattern = rf"(?:`([^`\n]+)`[^`]*)?```(?:{kind})\n(.*?)```"
    return re.findall(pattern, page.read_text("utf-8"), re.S)


def commands(page):
    lines = (line for _, block in blocks(page, "sh") for line in block.splitlines())
    return [line for line in lines if line.startswith("xl-soil ")]


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=lambda page: page.name)
def test_commands(page, run, demo, monkeypatch):
    monkeypatch.setattr(calc_installation, "installed_version", lambda: None)
    for name, content in blocks(page, "csv|toml"):
        Path(name).write_text(content, "utf-8")
    for line in commands(page):
        arguments = shlex.split(line)[1:]
        if arguments[0] in ABOUT_THIS_PC:
            arguments.append("--help")
        done = run(*arguments, "--lang", "vi")
        assert done.status == (1 if arguments[0] == "audit" else 0), f"{line}\n{done.text}"
        assert arguments[0] != "audit" or "sai khác: 1;" in done.text


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "pycon")], ids=lambda page: page.name
)
def test_python_sessions(page):
    for _, session in blocks(page, "pycon"):
        assert (
            not doctest.DocTestRunner()
            .run(doctest.DocTestParser().get_doctest(session, {}, page.name, None, 0))
            .failed
        )


def test_formulas():
    examples = re.findall(r"\| `(=.*)` \| `(.*)` \|", (ROOT / "docs/workbooks.md").read_text("utf-8"))
    results = stored(
        pack(
            Recalculation(
                workbook(**{f"A{row}": formula for row, (formula, _) in enumerate(examples, 1)})
            ).parts()
        )
    )
    assert [str(value) for value in results.values()] == [result for _, result in examples] != []


def test_every_link_has_its_file_and_every_picture_is_used():
    for page in PAGES:
        for target in re.findall(r'(?:]\(|src=")(?!https:)([^)"#]+)', page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    assert not [path.name for path in (ROOT / "docs/images").iterdir() if path.name not in manual]


def test_the_standards_page_lists_every_function_and_form():
    page = (ROOT / "docs/standards.md").read_text("utf-8")
    assert {f"SOIL_{name}" for name in re.findall(r"`(?!SOIL_`)([A-Z_0-9]{3,})`", page)} == SIGNATURES.keys()
    assert not [form_id for form_id in FORMS if f"`{form_id}`" not in page]


def test_a_new_method_needs_only_its_own_two_files(tmp_path):
    for folder in ("xl_soil", "vba"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for _, source in blocks(ROOT / "CONTRIBUTING.md", "python"):
        folder = "forms/sheets" if "FORM =" in source else "methods"
        (tmp_path / "xl_soil" / folder / "porosity.py").write_text(source, "utf-8")

    def run(*arguments):
        done = subprocess.run(
            [sys.executable, "-m", "xl_soil", *arguments], cwd=tmp_path, capture_output=True
        )
        return done.returncode

    lines = "1.59,2.65,40\n1.62,2.7,40\n1.35,2.7,50\n1.89,2.7,35\n"  # the last should be 30
    (tmp_path / "in.csv").write_text(f"Dung trọng khô,Khối lượng riêng,Độ lỗ rỗng\n{lines}", "utf-8")
    assert run("new", "porosity") == run("export", "porosity.xlsm", "--to", "pdf", "--out", "pdf") == 0
    run("table", "porosity", "in.csv", "--out", "out.csv")
    assert "1.89,2.7,35,30," in (tmp_path / "out.csv").read_text("utf-8")
    assert run("audit", "in.csv", "--out", "audit.csv") == 1
    [finding] = (tmp_path / "audit.csv").read_text("utf-8").splitlines()[1:]
    assert ",C5," in finding and ",35,30," in finding
