import re
import runpy
from pathlib import Path
from xml.etree import ElementTree

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.*?\]\((.*?)\)", PAGES[0].read_text("utf-8"), re.MULTILINE)
    assert {ROOT / name for name in listed} == set(PAGES[1:])


def test_the_chinese_page_follows_the_english():
    """Help finds a section of a translation by its position."""

    def outline(name):
        """Each section's level, and its count of table rows, steps, pictures and examples."""
        text = (ROOT / "docs" / name).read_text(encoding="utf-8")
        parts = re.split(r"^(#+) ", text, flags=re.MULTILINE)
        return [
            (level, re.findall(r"^(?:\||\d\.|!\[|```)", section, re.MULTILINE))
            for level, section in zip(parts[1::2], parts[2::2], strict=True)
        ]

    assert outline("clinician.zh.md") == outline("clinician.md")


def test_the_chinese_page_uses_the_windows_words():
    catalogue = ElementTree.parse(ROOT / "resources" / "translations" / "pulsedesk_zh_CN.ts")
    chinese = {
        each.findtext("source"): each.findtext("translation") for each in catalogue.iter("message")
    }
    english, translated = (
        re.findall(r"\*\*(.+?)\*\*", (ROOT / "docs" / name).read_text(encoding="utf-8"))
        for name in ("clinician.md", "clinician.zh.md")
    )
    labels = [each for each in english if not each.endswith(".")]  # a bold sentence is a warning
    assert [each for each in labels if chinese.get(each) not in translated] == []


def test_the_list_of_measures_is_the_catalogue():
    script = runpy.run_path(str(ROOT / "docs" / "measures.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["page_text"]()
