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
from xl_soil.catalogue import find
from xl_soil.engine.recalculation import Recalculation
from xl_soil.files.formats.package import pack
from xl_soil.system import hidden_excel, libreoffice

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
ABOUT_THIS_PC = ("install", "uninstall", "doctor")  # tested on stand-ins; here their arguments are parsed


def blocks(page, kind):
    """Each fenced block, with the last name in backticks before it."""
    pattern = rf"(?:`([^`\n]+)`[^`]*)?```(?:{kind})\n(.*?)```"
    return re.findall(pattern, page.read_text("utf-8"), re.S)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")], ids=lambda page: page.name)
def test_commands(page, run, demo, monkeypatch):
    monkeypatch.setattr(calc_installation, "installed_version", lambda: None)
    for name, content in blocks(page, "csv|toml"):
        Path(name).write_text(content, "utf-8")
    lines = [
        line for _, block in blocks(page, "sh") for line in block.splitlines() if line.startswith("xl-soil ")
    ]
    assert lines
    for line in lines:
        arguments = shlex.split(line)[1:]
        cannot_print = "pdf" in arguments and not (libreoffice.program() or hidden_excel.excel_path())
        if arguments[0] in ABOUT_THIS_PC or cannot_print:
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


def test_links_and_names_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r'(?:]\(|src=")([^)"#]+)', page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
    assert all(
        map(find, re.findall(r"`(?!SOIL_`)([A-Z_0-9]{3,})`", (ROOT / "docs/standards.md").read_text("utf-8")))
    )
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    assert not [path.name for path in (ROOT / "docs/images").iterdir() if path.name not in manual]


def test_a_new_method_needs_only_its_own_two_files(tmp_path):
    for folder in ("xl_soil", "vba"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for _, source in blocks(ROOT / "docs/architecture.md", "python"):
        (
            tmp_path
            / ("xl_soil/forms/sheets/porosity.py" if "FORM =" in source else "xl_soil/methods/porosity.py")
        ).write_text(source, "utf-8")
    for arguments in (
        ["new", "porosity"],
        ["recalc", "porosity.xlsm", "--check"],
        ["table", "porosity", "in.csv", "--out", "out.csv"],
    ):
        (tmp_path / "in.csv").write_text("dry_density,particle_density\n1.59,2.65\n")
        subprocess.run(
            [sys.executable, "-m", "xl_soil", *arguments], cwd=tmp_path, check=True, capture_output=True
        )
    assert "1.59,2.65,40," in (tmp_path / "out.csv").read_text("utf-8")
