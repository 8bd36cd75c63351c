"""Installs into a scratch prefix, and uses the program and the library from there.

It packs the present build as a .deb, unpacks that, and installs it with pip. With --clone it does
the same from a `git clone` and from a git URL, each of which takes as long as a clean build.
"""

import os
import shutil
import sys
import unittest

from harness import BUILD, SOURCE, ScratchTest

FROM_CLONE = "--clone" in sys.argv


class PackageTest(ScratchTest):
    def assert_works(self, prefix, *verify_only):
        platen = prefix / "bin/platen"
        self.assertIn(str(prefix), self.run_command("ldd", platen).stdout)
        (self.folder / "case.toml").write_text(self.run_command(platen, "example", "punch").stdout)
        solved = self.run_command(platen, "solve", "case.toml", "--set=tolerance=1e-2",
                                  "--cross-check")
        self.assertIn("engines agree", solved.stdout)
        self.run_command(platen, "verify", *verify_only, "-o", "out")
        if shutil.which("paraview"):
            self.run_command(platen, "view", "out", "--screenshot", "out/picture.png")
        self.assertIn(".SS platen sweep", (prefix / "share/man/man1/platen.1").read_text())
        offered = self.run_command(
            "bash", "-c", 'source "$0"; COMP_WORDS=(platen sweep --sh); COMP_CWORD=2; _platen; '
            'echo "${COMPREPLY[*]}"', prefix / "share/bash-completion/completions/platen")
        self.assertEqual(offered.stdout, "--shard\n")

        for header in prefix.glob("include/platen/**/*.h"):
            self.assertNotRegex(header.read_text(), r"#include <(deal|petsc|Eigen|boost|vtk|fmt)")
        self.run_command("cmake", "-S", prefix / "share/platen/examples/library", "-B", "example",
                         f"-DCMAKE_PREFIX_PATH={prefix}")
        self.run_command("cmake", "--build", "example")
        self.assertIn("eta = 0.9744665", self.run_command("example/specimen").stdout)
        self.assert_imports(sys.executable, prefix, PYTHONPATH=prefix / "lib/python3/dist-packages")

    def assert_imports(self, python, home, **environment):
        """The package solves, with the library and the modules that lie in `home`."""
        code = (f"import platen; print(platen.solve('{SOURCE}/examples/triaxial-rough.toml',"
                "cross_check=True, out='solved'));"
                "print(*[line for line in open('/proc/self/maps') if 'libplaten' in line])")
        printed = self.run_command(python, "-c", code, env=os.environ | environment).stdout
        self.assertIn("engines agree", printed)
        for part in "", "-adaptive", "-vtk":
            self.assertRegex(printed, f"{home}/.*libplaten{part}.so")

    def assert_pip_installs(self, source, **environment):
        self.run_command(sys.executable, "-m", "venv", "--system-site-packages", "venv")
        self.run_command("venv/bin/pip", "install", "--no-index", source, timeout=1800,
                         env=os.environ | environment)
        self.assert_imports("venv/bin/python", self.folder / "venv")

    def test_pip_from_the_checkout(self):
        self.assert_pip_installs(SOURCE, PLATEN_BUILD=str(BUILD))

    @unittest.skipUnless(FROM_CLONE, "it needs --clone")
    def test_pip_from_a_git_url(self):
        self.assert_pip_installs(f"git+file://{SOURCE}", PLATEN_BUILD="none")

    def test_the_debian_package(self):
        self.run_command("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "packed")
        package = next(self.folder.glob("packed/platen_*.deb"))
        depends = self.run_command("dpkg-deb", "--field", package, "Depends").stdout
        for needed in "libdeal.ii-9", "libpetsc-real", "libvtk9", "gnuplot", "libudunits2":
            self.assertIn(needed, depends)
        self.run_command("dpkg-deb", "--extract", package, "root")
        self.assert_works(self.folder / "root/usr", "--only", "sneddon")

    @unittest.skipUnless(FROM_CLONE, "it needs --clone")
    def test_a_clone(self):
        self.run_command("git", "clone", SOURCE, "clone")
        self.run_command("cmake", "-S", "clone", "-B", "clone/build", "-DPLATEN_TESTS=OFF")
        self.run_command("cmake", "--build", "clone/build", "-j", os.cpu_count(), timeout=1800)
        self.run_command("cmake", "--install", "clone/build", "--prefix", self.folder / "prefix")
        shutil.rmtree(self.folder / "clone")
        self.assert_works(self.folder / "prefix")


unittest.main(argv=[word for word in sys.argv if word != "--clone"])
