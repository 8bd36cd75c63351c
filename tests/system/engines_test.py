"""The two engines from outside: the cross-check, what is loaded, and a missing module."""

import os
import shutil
import unittest

from harness import BUILD, PLATEN, SOURCE, ScratchTest

ROUGH = SOURCE / "examples/triaxial-rough.toml"
QUICK = "--set=tolerance=1e-4", "--set=load.cell_pressure=0"
ETA = 0.974466491  # tests/README.md has the source.


class EnginesTest(ScratchTest):
    def test_the_cross_check_gives_both_values(self):
        for first, second in ("auto", "adaptive"), ("adaptive", "spectral"):
            both = self.json_of("solve", ROUGH, *QUICK, f"--set=engine={first}", "--cross-check")
            check = both["cross_check"]
            self.assertEqual((check["agrees"], check["engine"], check["differing"]),
                             (True, second, []))
            self.assertNotEqual(both["mesh"]["engine"], second)
            self.assertNotEqual(both["results"]["eta"], check["results"]["eta"])
            for eta in both["results"]["eta"], check["results"]["eta"]:
                self.assertLess(abs(eta["value"] - ETA), eta["error"])
        text = self.platen("solve", ROUGH, *QUICK, "--cross-check", "-o", "out").stdout
        self.assertRegex(text, r"(?s)engines agree.*spectral +adaptive.*eta +0\.974.* 0\.974")
        self.assertIn("engines agree", (self.folder / "out/report.html").read_text())

    def test_a_fixed_mesh_is_cross_checked_too(self):
        both = self.json_of("solve", ROUGH, "--set=tolerance=1e-2", "--set=mesh.degree=3",
                            "--cross-check")
        self.assertTrue(both["cross_check"]["agrees"])

    def test_a_case_without_the_key_is_stored_as_before(self):
        self.assertNotIn("engine", self.json_of("solve", ROUGH)["input"])

    def test_a_sweep_takes_the_engine_as_an_axis_on_processes_and_on_ranks(self):
        (self.folder / "sweep.toml").write_text(
            ROUGH.read_text() + '\n[sweep]\nengine = ["spectral", "adaptive"]\n'
            'tolerance = [1e-4]\n"load.cell_pressure" = [0]\n'
            '"material.youngs_modulus" = ["1 MPa", "2 MPa"]\n')
        for out, launcher in ("forked", []), ("ranks", ["mpirun", "-n", "2"]):
            self.run_command(*launcher, PLATEN, "sweep", "sweep.toml", "-o", out)
            rows = self.rows(f"{out}/results.csv")
            self.assertEqual(len({row["eta"][:12] for row in rows}), 2)
            for row in rows:
                self.assertLess(abs(float(row["eta"]) - ETA), float(row["eta_error"]))

    def test_only_what_is_used_is_loaded(self):
        def loaded(*words):
            log = self.platen("solve", ROUGH, *QUICK, *words,
                              env=os.environ | {"LD_DEBUG": "files"}).stderr
            return {name for name in ("libdeal.ii", "libpetsc", "libvtk") if name in log}

        self.assertEqual(loaded(), set())
        self.assertEqual(loaded("-o", "out"), {"libvtk"})
        self.assertEqual(loaded("--set=engine=adaptive"), {"libdeal.ii", "libpetsc"})

    def test_a_missing_module_is_named(self):
        for library in BUILD.glob("lib/libplaten.so.*"):
            shutil.copy(library, self.folder)
        alone = {"env": os.environ | {"LD_PRELOAD": str(next(self.folder.glob("lib*")))}}
        self.platen("solve", ROUGH, **alone)
        for words, name in ((["--cross-check"], "adaptive"), (["-o", "out"], "vtk"),
                            (["--set=engine=adaptive"], "adaptive")):
            done = self.platen("solve", ROUGH, *words, status=1, **alone)
            self.assertIn(f"{name} module cannot be loaded", done.stderr)
            self.assertIn(f"libplaten-{name}.so", done.stderr)


unittest.main()
