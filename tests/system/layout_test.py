"""The source keeps the layout that docs/architecture.md gives."""

import graphlib
import re
import unittest

from harness import SOURCE

LIBRARY = [*SOURCE.glob("platen/**/*.h"), *SOURCE.glob("platen/**/*.cpp")]
CODE = LIBRARY + [file for folder in ("app", "python", "tests", "benchmarks", "examples")
                  for ending in ("h", "cpp") for file in SOURCE.glob(f"{folder}/**/*.{ending}")]


def includes_of(file):
    return re.findall(r'^#include "(.*)"', file.read_text(), re.M)


class LayoutTest(unittest.TestCase):
    def test_every_include_is_a_path_from_the_root(self):
        self.assertGreater(len(CODE), 300)
        for file in CODE:
            for included in includes_of(file):
                path = SOURCE / included
                self.assertTrue(path.is_file() and path.resolve() == path, f"{file}: {included}")

    def test_a_folder_includes_only_the_rows_below_it(self):
        rows = re.findall(r"^\| (`.*?) \|", (SOURCE / "docs/architecture.md").read_text(), re.M)
        depth = {name: i for i, row in enumerate(rows) for name in re.findall(r"`(\w+)/`", row)}
        for file in LIBRARY:
            own = file.relative_to(SOURCE).parts[1]
            for included in set(includes_of(file)) - {"platen/version.h"}:
                other = included.split("/")[1]
                self.assertTrue(other == own or depth[other] > depth[own], f"{file}: {included}")

    def test_no_units_of_the_models_or_cases_include_each_other(self):
        uses = {}
        for file in LIBRARY:
            if file.relative_to(SOURCE).parts[1] in ("models", "cases"):
                unit = file.with_suffix("")
                others = {(SOURCE / name).with_suffix("") for name in includes_of(file)}
                uses.setdefault(unit, set()).update(others - {unit})
        self.assertGreater(len(list(graphlib.TopologicalSorter(uses).static_order())), 30)

    def test_the_library_names_no_flags(self):
        for file in LIBRARY:
            if file.name != "chart.cpp":  # It runs gnuplot.
                texts = re.findall(r'"(?:[^"\\\n]|\\.)*"', file.read_text())
                self.assertNotRegex(" ".join(texts), "--[a-z]", str(file))


unittest.main()
