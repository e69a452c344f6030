from pathlib import Path

import pytest

from tests.support.workbooks import save_rows
from xl_soil.audit import wording
from xl_soil.audit.audit import Job, audit_file
from xl_soil.audit.copies import add_copies


class Audited:
    """One file's audit, made in this process."""

    def __init__(self, path):
        self.audit = audit_file(Job(Path(path)))
        add_copies([self.audit])

    def __getattr__(self, name):
        return getattr(self.audit, name)

    def of_kind(self, kind):
        """By cell, the findings of one kind, with their consequences."""
        chains = (found.with_consequences() for found in self.findings if found.kind == kind)
        return {each.cell: each for chain in chains for each in chain}

    @property
    def wrong(self):
        return self.of_kind("wrong")

    def said(self, kind="wrong"):
        return {cell: wording.described(found, "en") for cell, found in self.of_kind(kind).items()}

    @property
    def is_quiet(self):
        return self.checked and all(found.kind in ("note", "unused") for found in self.findings)


@pytest.fixture
def audited(tmp_path):
    """Audit rows, a dict of sheets with their rows, or the text of a CSV file."""

    def audit(content, **options):
        path = tmp_path / ("a.csv" if isinstance(content, str) else "a.xlsx")
        if isinstance(content, str):
            path.write_text(content, "utf-8")
        elif isinstance(content, dict):
            from openpyxl import Workbook

            book = Workbook()
            for name, rows in content.items():
                sheet = book.create_sheet(name)
                for row in rows:
                    sheet.append(row)
            book.save(path)
        else:
            save_rows(path, content, **options)
        return Audited(path)

    return audit
