"""scripts/setup, against stand-ins for Debian's tools."""

import os
import unittest

from harness import SOURCE, ScratchTest

# Like the real one, it closes the descriptor of its progress before a package's script runs.
APT_GET = """
echo "$@" >> calls
for word; do
  [[ $word == APT::Status-Fd=* ]] || continue
  echo "pmstatus:flake8:50.0:Installing" >&"${word#*=}"
  eval "exec ${word#*=}>&-"
done
echo "a package's script speaks" || exit 100
exit "${APT_STATUS:-0}"
"""


class Setup(ScratchTest):
    def set_up(self, installed, status=0):
        listing = "".join(f"echo 'ii {package}'\n" for package in installed)
        for name, script in {"dpkg-query": listing, "apt-get": APT_GET,
                             "sudo": 'exec "$@" 3>&-'}.items():
            (self.folder / name).write_text(f"#!/usr/bin/env bash\n{script}\n")
            (self.folder / name).chmod(0o755)
        environment = {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}",
                       "TMPDIR": str(self.folder), "APT_STATUS": str(100 * status)}
        return self.run_command(SOURCE / "scripts/setup", "slurm", env=environment, status=status)

    def test_it_installs_what_is_missing_and_shows_the_progress(self):
        done = self.set_up(["bsdutils"])
        self.assertRegex(done.stderr, "installing +40 %")
        self.assertTrue((self.folder / "calls").read_text().endswith("Use-Pty=0 slurm-wlm\n"))

    def test_it_leaves_apt_alone_if_nothing_is_missing(self):
        self.set_up(["bsdutils", "slurm-wlm"])
        self.assertFalse((self.folder / "calls").exists())

    def test_a_failure_shows_what_apt_said(self):
        self.assertIn("a package's script speaks", self.set_up([], status=1).stderr)


if __name__ == "__main__":
    unittest.main()
