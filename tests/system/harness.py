"""What the system tests share. PLATEN_BUILD names the build folder."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PLATEN_BUILD", SOURCE / "build"))
PLATEN = BUILD / "bin" / "platen"
SKIPPED = 77


class ScratchTest(unittest.TestCase):
    """Runs commands in a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_command(self, *words, status=0, **options):
        done = subprocess.run([str(word) for word in words], cwd=self.folder, text=True,
                              capture_output=True, timeout=options.pop("timeout", 400), **options)
        self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}\n{done.stderr}")
        return done

    def platen(self, *words, **options):
        return self.run_command(PLATEN, *words, **options)

    def json_of(self, *words, **options):
        return json.loads(self.platen(*words, "--json", **options).stdout)

    def rows(self, name):
        with open(self.folder / name, newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))
