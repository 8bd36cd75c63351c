"""Runs the commands that the manual shows: every ```sh block, each page in a folder of its own."""

import os
import re
import sys
import unittest

from harness import BUILD, PLATEN, SOURCE, ScratchTest

PAGES = [SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))]


class DocsTest(ScratchTest):
    def test_the_commands_run(self):
        environment = dict(os.environ, PATH=f"{PLATEN.parent}:{os.environ['PATH']}")
        blocks = 0
        for page in PAGES:
            self.setUp()
            (self.folder / "examples").symlink_to(SOURCE / "examples")
            for block in re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.M | re.S):
                with self.subTest(page=page.name, block=block):
                    self.run_command("bash", "-euo", "pipefail", "-c", block, env=environment)
                blocks += 1
        self.assertGreater(blocks, 8)

    def test_the_python_runs(self):
        (self.folder / "examples").symlink_to(SOURCE / "examples")
        for page in "README.md", "docs/python.md":
            blocks = re.findall(r"^```python\n(.*?)^```", (SOURCE / page).read_text(), re.M | re.S)
            self.assertTrue(blocks)
            self.run_command(sys.executable, "-c", "".join(blocks),
                             env=dict(os.environ, PYTHONPATH=str(BUILD / "python")))

    def test_the_links_lead_somewhere(self):
        for page in PAGES:
            for link in re.findall(r"\]\(([^)#:]+)[^):]*\)", page.read_text()):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")

    def test_the_generated_pages_are_current(self):
        for name, page in (("keys", "docs/keys.md"), ("results", "docs/results.md"),
                           ("headings", "docs/lab-headings.md")):
            self.assertEqual(self.platen("reference", name).stdout, (SOURCE / page).read_text(),
                             f"run: platen reference {name} > {page}")


unittest.main()
