"""Runs the examples of the manual."""

import doctest
import re
from pathlib import Path

import pytest

import pellucid

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "python/README.md", *sorted(ROOT.glob("docs/*.md"))]


def examples(page: Path) -> str:
    return "\n".join(re.findall(r"^```pycon\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE))


def run(text: str, name: str) -> None:
    test = doctest.DocTestParser().get_doctest(text, {}, name, name, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert outcome.attempted > 0
    assert outcome.failed == 0


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page) or page.stem == "python"], ids=str)
def test_each_transcript_is_real(page: Path) -> None:
    run(examples(page), str(page))


def test_the_docstring() -> None:
    run(pellucid.__doc__, "pellucid")
