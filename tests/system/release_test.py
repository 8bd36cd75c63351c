"""What was written against a release, or stored with it, still works.

tests/releases has a folder for each release: what its program printed and stored, and what its
headers declared. Nothing in such a folder is ever changed.
"""

import json
import os
import re
import shutil
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from functools import cache

from harness import BUILD, SOURCE, ScratchTest

RELEASES = sorted(path.parent for path in SOURCE.glob("tests/releases/*/headers.txt"))
# A better error estimate may choose another mesh, a better judge of straightness other readings
# to fit, and a message may be reworded.
FREE = {"version", "mesh", "first_reading", "last_reading", "mean_stress", "warnings", "notes",
        "material"}
# A push to collapse promises only its limit. Its other results are those of wherever it ended.
LIMITS = {"limit_pressure", "limit_deviator"}


def chains_of(headers, folder):
    """Lists in which each header includes those before it, so one compilation tries each alone."""
    @cache
    def reach(header):
        direct = re.findall(r'^#include "platen/(.*)"', (folder / header).read_text(), re.M)
        return {header}.union(*map(reach, direct))

    chains = []
    for header in sorted(headers, key=lambda header: (-len(reach(header)), header)):
        chain = next((chain for chain in chains if header in reach(chain[0])), None)
        if chain:
            chain.insert(0, header)
        else:
            chains.append([header])
    return chains


class ReleaseTest(ScratchTest):
    def assert_continues(self, old, new, where=""):
        """Every field is still there, and each number agrees within the two errors."""
        if isinstance(old, dict) and old.keys() == {"value", "error"}:
            slack = old["error"] + new["error"] + 1e-12 * abs(old["value"])
            self.assertAlmostEqual(new["value"], old["value"], delta=slack, msg=where)
        elif isinstance(old, dict):
            self.assertEqual([key for key in new if key in old], list(old), where)
            for key in old:
                if key == "input":
                    self.assertEqual(new[key], old[key], where)
                elif key in FREE or (old.keys() & LIMITS and not key.startswith("limit_")):
                    self.assertIs(type(new[key]), type(old[key]), f"{where}.{key}")
                else:
                    self.assert_continues(old[key], new[key], f"{where}.{key}")
        elif isinstance(old, list):
            self.assertEqual(len(new), len(old), where)
            for index, pair in enumerate(zip(old, new)):
                self.assert_continues(*pair, f"{where}.{index}")
        elif isinstance(old, float):
            self.assertAlmostEqual(new, old, delta=1e-6 * abs(old), msg=where)
        else:
            self.assertEqual(new, old, where)

    def test_the_examples_give_the_same_json(self):
        stored = [file for release in RELEASES for file in release.glob("cases/*.json")]
        self.assertGreater(len(stored), 10)
        for file in stored:
            with self.subTest(file.relative_to(file.parents[2])):
                self.assert_continues(json.loads(file.read_text()),
                                      self.json_of("solve", file.with_suffix(".toml")))

    def test_the_other_commands_give_the_same_json(self):
        (self.folder / "examples").symlink_to(SOURCE / "examples")
        for release in RELEASES:
            for line in (release / "commands.jsonl").read_text().splitlines():
                run = json.loads(line)
                with self.subTest(run["command"]):
                    self.assert_continues(run["json"], self.json_of(*run["command"]))

    def test_the_stored_sweeps_open_whole(self):
        tables = [file for release in RELEASES for file in release.glob("cases/*/results.csv")]
        self.assertGreater(len(tables), 1)
        for index, table in enumerate(tables):
            shutil.copytree(table.parent / "store", self.folder / f"{index}/store")
            done = self.platen("sweep", table.parent.with_suffix(".toml"), "-o", index)
            self.assertIn(" 0 solved now", done.stdout)
            self.assertEqual((self.folder / f"{index}/results.csv").read_text(), table.read_text())

    def test_the_commands_keep_their_flags(self):
        lines = [line for release in RELEASES for file in release.glob("flags.txt")
                 for line in file.read_text().splitlines()]
        self.assertGreater(len(lines), 9)
        for line in lines:
            command = line.partition(" -")[0]
            with self.subTest(command):
                shown = self.platen(*command.split()[1:], "--help").stdout
                self.assertIn(f"Usage: {command} ", shown)
                flags = ",".join(re.findall(r"^  (-\S+)", shown, re.M)).split(",")
                self.assertEqual(set(line.removeprefix(command).split()) - set(flags), set())

    def test_python_scripts_run_unchanged(self):
        (self.folder / "examples").symlink_to(SOURCE / "examples")
        scripts = [file for release in RELEASES for file in release.glob("script.py")]
        self.assertTrue(scripts)
        for script in scripts:
            self.run_command(sys.executable, "-B", script,
                             env=dict(os.environ, PYTHONPATH=str(BUILD / "python")))

    def test_programs_compile_unchanged(self):
        prefix = self.folder / "prefix"
        self.run_command("cmake", "--install", BUILD, "--prefix", prefix)
        compiler = ["c++", "-std=c++20", "-I", prefix / "include"]

        def compile_text(headers, text=""):
            includes = "".join(f"#include <platen/{header}>\n" for header in headers)
            self.run_command(*compiler, "-fsyntax-only", "-xc++", "-", input=includes + text)

        headers = {release: (release / "headers.txt").read_text().split() for release in RELEASES}
        chains = chains_of(set().union(*headers.values()), prefix / "include/platen")
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(compile_text, chains))

        for release in RELEASES:
            compile_text(headers[release],
                         f'#include "{release.parent}/names.h"\n#include "{release}/names.inc"\n')

            library = next(prefix.glob("lib*/**/libplaten.so"))
            self.run_command(*compiler, release / "program.cpp", library, "-o", "program",
                             f"-Wl,-rpath,{library.parent}")
            self.run_command("./program")
            if not (release / "library").exists():
                continue
            self.run_command("cmake", "-S", release / "library", "-B", release.name,
                             f"-DCMAKE_PREFIX_PATH={prefix}")
            self.run_command("cmake", "--build", release.name)
            self.assertIn("eta = 0.9744665", self.run_command(f"{release.name}/specimen").stdout)


unittest.main()
