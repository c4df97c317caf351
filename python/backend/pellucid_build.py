"""The build backend: maturin, and then what maturin cannot put into a wheel beside an extension.

That is the programs `solve` and `verify`, and the notices of the libraries that are linked in.
"""

import base64
import hashlib
import json
import os
import subprocess
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import maturin

Settings = Mapping[str, Any] | None

prepare_metadata_for_build_wheel = maturin.prepare_metadata_for_build_wheel

# With the extension among them, the libraries get the features that it gives them, and so compile only once.
PACKAGES = ["--package=pellucid-python", "--package=pellucid-solver", "--package=pellucid-verifier"]
# The arguments for maturin that the programs must share.
SHARED = ("--profile", "--target", "--target-dir", "--features")
NOTICES = ("LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE", "UNLICENSE")


class UnsupportedOperation(Exception):
    pass


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    raise UnsupportedOperation("there is no sdist: build a wheel from the repository, as `make wheel` does")


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    programs = _programs(config_settings)
    name: str = maturin.build_wheel(wheel_directory, config_settings, metadata_directory)
    return _complete(Path(wheel_directory, name), programs)


def _output(*command: str) -> str:
    try:
        return subprocess.run(command, stdout=subprocess.PIPE, check=True, encoding="utf-8").stdout
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(f"{error}\nBuilding Pellucid needs Rust 1.88 or later, a C compiler, make and m4.") from None


def _programs(settings: Settings) -> list[Path]:
    words = [word for argument in maturin.get_maturin_pep517_args(settings) for word in argument.split("=", 1)]
    shared = {"--profile": "release"} | {word: words[i + 1] for i, word in enumerate(words[:-1]) if word in SHARED}
    options = [f"{option}={value}" for option, value in shared.items()]
    lines = _output(
        "cargo", "build", "--locked", "--bins", "--message-format=json-render-diagnostics", *PACKAGES, *options
    )
    return [Path(program) for line in lines.splitlines() if (program := json.loads(line).get("executable"))]


def _notices() -> str:
    """The licence files of each crate that is linked in, from its own source."""
    tree = _output("cargo", "tree", "--locked", "--edges=normal,no-proc-macro", "--prefix=none", *PACKAGES)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    host = _output("rustc", "--print=host-tuple").strip()
    packages = json.loads(_output("cargo", "metadata", "--locked", "--format-version=1", f"--filter-platform={host}"))
    owners: dict[str, list[str]] = {}
    listed = []
    for package in packages["packages"]:
        if package["id"] in packages["workspace_members"] or (package["name"], f"v{package['version']}") not in linked:
            continue
        title, folder = f"{package['name']} {package['version']}", Path(package["manifest_path"]).parent
        bundled = [
            f"with {path.name.removesuffix('-c')}" for name in ("gmp", "mpfr") for path in folder.glob(f"{name}-*-c")
        ]
        listed.append(", ".join([f"{title}: {package['license']}", *bundled]))
        files = sorted(path for path in folder.iterdir() if path.name.upper().startswith(NOTICES) and path.is_file())
        if not files:
            raise SystemExit(f"{title} has no licence file to ship")
        for file in files:
            owners.setdefault(file.read_text(encoding="utf-8").strip(), []).append(f"{title} ({file.name})")
    sections = [f"{'=' * 79}\n" + "\n".join(titles) + f"\n{'=' * 79}\n\n{text}" for text, titles in owners.items()]
    return "\n\n".join(["These crates are linked into Pellucid.", "\n".join(listed), *sections]) + "\n"


def _complete(wheel: Path, programs: list[Path]) -> str:
    stem = "-".join(wheel.name.split("-")[:2])
    added = {f"{stem}.data/scripts/{program.name}": (program.read_bytes(), 0o755) for program in programs}
    # Beside the files of the folder licenses/, whose path maturin keeps.
    added[f"{stem}.dist-info/licenses/licenses/CRATES.txt"] = (_notices().encode(), 0o644)
    standard = Path(_output("rustc", "--print=sysroot").strip(), "share/doc/rust/COPYRIGHT-library.html")
    if standard.is_file():
        added[f"{stem}.dist-info/licenses/licenses/RUST-LIBRARY.html"] = (standard.read_bytes(), 0o644)

    partial, record_name = wheel.with_suffix(".partial"), f"{stem}.dist-info/RECORD"
    with zipfile.ZipFile(wheel) as source, zipfile.ZipFile(partial, "w") as target:
        record = source.getinfo(record_name)
        lines = source.read(record).decode().splitlines()
        for entry in source.infolist():
            if entry is not record:
                target.writestr(entry, source.read(entry))
        for name, (data, mode) in added.items():
            entry = zipfile.ZipInfo(name, record.date_time)
            entry.external_attr = (0o100000 | mode) << 16
            target.writestr(entry, data, zipfile.ZIP_DEFLATED)
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
            lines.append(f"{name},sha256={digest},{len(data)}")
        target.writestr(record, "\n".join(lines) + "\n")
    os.replace(partial, wheel)
    return wheel.name
