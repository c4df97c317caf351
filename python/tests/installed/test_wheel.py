"""What only an installed wheel has. `make test-wheel` runs it."""

import shutil
import sys
from importlib import metadata
from pathlib import Path

import pytest

import pellucid


def test_it_is_one_typed_abi3_wheel_that_needs_nothing() -> None:
    folder = Path(pellucid.__file__).parent
    assert folder.is_relative_to(sys.prefix)
    assert {"py.typed", "_core.pyi", "_core.abi3.so"} <= {path.name for path in folder.iterdir()}
    assert "Tag: cp310-abi3-" in (metadata.distribution("pellucid").read_text("WHEEL") or "")
    assert not metadata.requires("pellucid")


@pytest.mark.parametrize("name", ["solve", "verify"])
def test_the_programs_are_native(name: str) -> None:
    program = Path(shutil.which(name) or "")
    assert program.is_relative_to(sys.prefix)
    assert not program.read_bytes().startswith(b"#!")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("NOTICE.md", "Relinking"),
        ("LGPL-3.0.txt", "GNU LESSER GENERAL PUBLIC LICENSE"),
        ("GPL-3.0.txt", "GNU GENERAL PUBLIC LICENSE"),
        ("CRATES.txt", "LGPL-3.0+, with gmp-"),
        ("CRATES.txt", "pyo3 "),
    ],
)
def test_the_licences_are_there(name: str, words: str) -> None:
    [file] = [file for file in metadata.files("pellucid") or [] if file.name == name]
    assert words in file.read_text(encoding="utf-8")
