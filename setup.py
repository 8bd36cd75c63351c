"""Lets pip build the Python package with CMake.

There is no pyproject.toml on purpose: with one, pip would download setuptools.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
SCRATCH = Path("build/pip")


def cmake(*words: object) -> None:
    subprocess.run(["cmake", *map(str, words)], check=True)


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        module = self.get_ext_filename(extension.name)
        build = Path(os.environ.get("PLATEN_BUILD", ROOT / "build"))
        # A build that already serves this Python only needs bringing up to date.
        if not (build / "python" / module).exists():
            build = ROOT / SCRATCH / "cmake"
            cmake("-S", ROOT, "-B", build, "-DPLATEN_TESTS=OFF",
                  f"-DPython_EXECUTABLE={sys.executable}", "-DCMAKE_REQUIRE_FIND_PACKAGE_Python=ON",
                  "-DCMAKE_REQUIRE_FIND_PACKAGE_pybind11=ON")
        cmake("--build", build, "--target", "platen_python", "-j", len(os.sched_getaffinity(0)))
        cmake("--install", build, "--component", "wheel", "--strip",
              "--prefix", Path(self.build_lib).resolve())


SCRATCH.mkdir(parents=True, exist_ok=True)
setup(
    name="platen",
    version=re.findall(r'"([0-9.]+)"', (ROOT / "platen/version.h").read_text())[0],
    description="Finite-element verification solver for soil and rock testing",
    license="GPL-3.0-or-later",
    python_requires=">=3.9",
    install_requires=["numpy"],
    packages=["platen"],
    package_dir={"platen": "python/platen"},
    package_data={"platen": ["py.typed", "*.pyi"]},
    ext_modules=[Extension("platen._core", [])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": str(SCRATCH)}, "egg_info": {"egg_base": str(SCRATCH)}},
)
