"""Runs the commands that the manual shows: every ```sh block, each page in a folder of its own."""

import os
import re
import unittest

from harness import PLATEN, SOURCE, ScratchTest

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

    def test_the_links_lead_somewhere(self):
        for page in PAGES:
            for link in re.findall(r"\]\(([^)#:]+)[^):]*\)", page.read_text()):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")

    def test_the_reference_of_keys_is_current(self):
        self.assertEqual(self.platen("reference", "keys").stdout,
                         (SOURCE / "docs/keys.md").read_text(),
                         "run: platen reference keys > docs/keys.md")


unittest.main()
