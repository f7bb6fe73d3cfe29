"""Builds the wheel for pip: the package, and the native library that the .NET SDK compiles.

SIGHTLINE_NATIVE may name a folder in which that library is already published. The SDK is then not needed.
"""

from __future__ import annotations

import base64
import hashlib
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

HERE = Path(__file__).resolve().parent.parent

# For each system and processor as Python names them: .NET's name, and the wheel's.
PLATFORMS = {
    ("Linux", "x86_64"): ("linux-x64", "linux_x86_64"),
    ("Linux", "aarch64"): ("linux-arm64", "linux_aarch64"),
    ("Darwin", "x86_64"): ("osx-x64", "macosx_12_0_x86_64"),
    ("Darwin", "arm64"): ("osx-arm64", "macosx_12_0_arm64"),
    ("Windows", "AMD64"): ("win-x64", "win_amd64"),
}


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    machine = (platform.system(), platform.machine())
    if machine not in PLATFORMS:
        sys.exit(f"Sightline has no build for {machine[0]} on {machine[1]}.")
    runtime, tag = PLATFORMS[machine]
    version = ElementTree.parse(HERE.parent / "Directory.Build.props").findtext(".//Version")

    files = {f"sightline/{path.name}": path.read_bytes() for path in (HERE / "src/sightline").glob("*") if path.is_file()}
    with tempfile.TemporaryDirectory() as scratch:
        native = Path(os.environ.get("SIGHTLINE_NATIVE") or _publish(runtime, scratch))
        if not any(native.glob("libsightline.*")):
            sys.exit(f"There is no native library in {native}.")
        for path in filter(Path.is_file, native.rglob("*")):
            files[f"sightline/native/{path.relative_to(native).as_posix()}"] = path.read_bytes()

    info = f"sightline-{version}.dist-info"
    files[f"{info}/METADATA"] = _metadata(version).encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: sightline\nRoot-Is-Purelib: false\nTag: py3-none-{tag}\n".encode()
    files[f"{info}/RECORD"] = ("".join(_record(*file) for file in files.items()) + f"{info}/RECORD,,\n").encode()

    name = f"sightline-{version}-py3-none-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w", zipfile.ZIP_DEFLATED) as wheel:
        for member, content in files.items():
            wheel.writestr(member, content)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    sys.exit("Sightline's wheel is built from the whole repository, so there is no source distribution. Build with --wheel.")


def _publish(runtime: str, folder: str) -> str:
    dotnet = shutil.which("dotnet") or sys.exit("Building Sightline needs the .NET 10 SDK on the path. Its wheel does not.")
    project = HERE.parent / "src/Sightline.Native"
    subprocess.run([dotnet, "publish", project, "-c", "Release", "-r", runtime, "-o", folder], check=True)
    return folder


def _metadata(version: str | None) -> str:
    project = tomllib.loads((HERE / "pyproject.toml").read_text("utf-8"))["project"]
    lines = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {version}",
        f"Summary: {project['description']}",
        "License: MIT",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {dependency}" for dependency in project["dependencies"]),
    ]
    return "\n".join(lines) + "\n"


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"
