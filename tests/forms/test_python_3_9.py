"""The forms are loaded by LibreOffice's own Python, which may be 3.9."""

import ast

from tests.support.workbooks import ROOT

FORMS = ROOT / "xl_soil" / "forms"
LOADED = [*FORMS.glob("sheets/*.py"), *(FORMS / f"{name}.py" for name in ("ags", "common", "model"))]


def test_no_declaration_needs_python_3_10():
    for path in [*LOADED, *(ROOT / "xl_soil" / "methods").glob("*.py")]:
        source = path.read_text("utf-8")
        nodes = list(ast.walk(ast.parse(source, feature_version=(3, 9))))
        assert not [node for node in nodes if isinstance(node, ast.keyword) and node.arg == "strict"], path
        if "from __future__ import annotations" not in source:
            annotations = (getattr(node, name, None) for node in nodes for name in ("annotation", "returns"))
            parts = [part for annotation in annotations if annotation for part in ast.walk(annotation)]
            assert not [part for part in parts if isinstance(part, ast.BitOr)], path
