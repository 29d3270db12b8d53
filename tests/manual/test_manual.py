"""The manual stays short, and everything that it points to exists."""

import pkgutil
import re
from pathlib import Path

import pytest

from support.builds import ROOT

REFERENCES = {"inputs", "tables", "settings", "figures"}
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def prose(page: Path) -> str:
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page: Path) -> set[str]:
    """As GitHub makes them from the headings."""
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page: Path) -> list[str]:
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    return broken


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_and_anchor_resolves(page):
    assert broken_links(page) == []


def test_a_missing_file_or_heading_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "## It's here, now\n```sh\n# comment\n```\n"
        "[a](#its-here-now) [b](page.md#comment) [c](other.md) [d](page.md)\n"
    )
    assert broken_links(page) == ["page.md#comment", "other.md"]


def test_the_manual_is_short():
    assert len(list((ROOT / "docs").rglob("*.md"))) <= 16
    texts = [page.read_text(encoding="utf-8") for page in PAGES if page.stem not in REFERENCES]
    assert sum(len(text.split()) for text in texts) <= 22_000


def test_the_public_names_exist():
    section = prose(ROOT / "docs" / "extending.md").partition("## Public names")[2]
    rows = re.findall(r"(?m)^\| (Python|Macros|Generic).*?\| (.*) \|$", section)
    macros = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "macros").rglob("*.sql"))
    defined = set(re.findall(r"{%-? (?:macro|test|materialization) (\w+)", macros))
    assert {kind for kind, _ in rows} == {"Python", "Macros", "Generic"}
    for kind, cell in rows:
        for name in re.findall(r"`([\w.]+)`", cell):
            if kind == "Python":
                assert pkgutil.resolve_name(f"weim_rse.{name}")
            else:
                assert name in defined
