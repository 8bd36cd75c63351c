"""Sweeps and formula checks, with real processes."""

import re
import resource
import subprocess
import time
import unittest

from harness import PLATEN, ScratchTest
from sweep_base import CASE, GRID, SweepBase


class SweepTest(SweepBase):
    def test_every_way_to_split_the_work_gives_the_same_table(self):
        self.sweep(GRID, "--jobs", "1")
        rows = self.rows("out/results.csv")
        self.assertEqual([(row["material.poissons_ratio"], row["specimen.height"])
                          for row in rows[4:6]], [("0.3", "0.05"), ("0.3", "0.1")])
        self.assertAlmostEqual(float(rows[5]["eta"]), 0.9744665, 6)
        self.assertLess(float(rows[5]["eta_error"]), 1e-6)
        self.sweep(GRID, "--jobs", "3", out="jobs")
        self.sweep(GRID, out="ranks", launcher=("mpirun", "-n", "2"))
        self.sweep(GRID, "--shard", "1/2", out="shards")
        self.assertFalse((self.folder / "shards/results.csv").exists())
        self.assertEqual(self.solved_now(self.sweep(GRID, "--shard", "2/2", out="shards")), 5)
        for out in "jobs", "ranks", "shards":
            self.assertEqual(self.table(out), self.table("out"), out)

    def test_a_long_table_with_failures_and_new_columns_is_the_same_however_it_is_split(self):
        rows = [f"{1e7 + 37 * i},{0.6 if i % 1000 == 7 else 0.1 + i % 3 / 10},"
                f"{'smooth' if i == 9000 else ''}\n" for i in range(13000)]
        (self.folder / "cases.csv").write_text(
            "material.youngs_modulus,material.poissons_ratio,platens.top.contact\n" + "".join(rows))
        ways = {"out": ((), "-j1"), "jobs": ((), "-j3"), "ranks": (("mpirun", "-n", "2"), "-j1")}
        for out, (launcher, jobs) in ways.items():
            done = self.sweep('table = "cases.csv"', jobs, out=out, launcher=launcher, status=1)
            self.assertIn("13 failed; the first is material.youngs_modulus = 10.0003", done.stderr)
            for name in "results.csv", "report.html":
                self.assertEqual(*[(self.folder / o / name).read_bytes() for o in ("out", out)])
        table = self.rows("out/results.csv")
        self.assertEqual([float(row["material.youngs_modulus"]) for row in table],
                         [1e7 + 37 * i for i in range(13000)])
        self.assertEqual([i for i, row in enumerate(table) if row["stick_radius_bottom"]], [9000])
        done = self.sweep('table = "cases.csv"', "-j5", out="ranks", status=1)
        self.assertEqual((self.solved_now(done), self.table("ranks")), (0, self.table("out")))

    def test_a_mistake_in_the_last_row_of_a_table_stops_every_rank(self):
        (self.folder / "cases.csv").write_text("specimen.height\n" + "0.1\n" * 50 + "5 kPa\n")
        for launcher in (), ("mpirun", "-n", "2"):
            done = self.sweep('table = "cases.csv"', launcher=launcher, status=2)
            self.assertEqual(done.stderr.count("cases.csv:52"), 1)
        self.assertFalse((self.folder / "out").exists())

    def test_a_case_of_a_sweep_has_the_digits_of_a_solve(self):
        self.sweep('"material.youngs_modulus" = [3e7, 7e7]\n"load.cell_pressure" = [1e4, 9e4]',
                   "--jobs", "1")
        (self.folder / "case.toml").write_text(CASE.replace("[sweep]", ""))
        alone = self.json_of("solve", "case.toml", "--set", "material.youngs_modulus=7e7",
                             "--set", "load.cell_pressure=9e4")["results"]
        del alone["force"]  # Linear sweeps keep the columns that stored ones have.
        last = self.rows("out/results.csv")[-1]
        self.assertEqual(alone, {name: {"value": float(last[name]),
                                        "error": float(last[name + "_error"])} for name in alone})

    def test_an_extended_sweep_reuses_results_and_a_changed_one_does_not(self):
        self.sweep(GRID)
        self.assertEqual(self.solved_now(self.sweep(GRID.replace("count = 5", "count = 9"))), 8)
        self.assertEqual(self.solved_now(self.sweep(GRID + "tolerance = [1e-4]")), 10)

    def test_a_killed_sweep_and_two_at_once_end_with_the_same_table(self):
        axes = '"specimen.height" = { from = "50 mm", to = "150 mm", count = 300 }'
        self.sweep(axes, out="whole")
        command = [PLATEN, "sweep", "sweep.toml", "-o", "out", "--jobs", "2"]
        with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.DEVNULL) as victim:
            while sum(f.stat().st_size for f in self.folder.glob("out/store/*")) < 10000:
                self.assertIsNone(victim.poll())
                time.sleep(0.005)
            victim.kill()
        journal = max(self.folder.glob("out/store/*"), key=lambda file: file.stat().st_size)
        journal.write_bytes(journal.read_bytes()[:-7])  # As a crash of the node might leave it.
        self.assertTrue(0 < int(re.search(r"(\d+) to solve",
                                          self.sweep(axes, "--dry-run").stdout)[1]) < 300)
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL) as rival:
            self.run_command("mpirun", "-n", "3", *command)
        self.assertEqual(rival.returncode, 0)
        self.assertEqual(self.table("out"), self.table("whole"))

    def test_a_full_disk_is_reported_and_loses_nothing(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))
        done = self.sweep(GRID, "--jobs", "1", status=1, preexec_fn=limit_files)
        self.assertIn("cannot store a result", done.stderr)
        self.assertTrue(0 < self.solved_now(self.sweep(GRID)) < 10)

    def test_a_failing_case_gets_its_reason_and_the_rest_go_on(self):
        axes = '"material.poissons_ratio" = [0.6, 0.3]\ntolerance = [1e-16, 1e-4]'
        self.sweep(axes, launcher=("mpirun", "-n", "2"), status=1)
        statuses = [row["status"] for row in self.rows("out/results.csv")]
        self.assertIn("found 0.6", statuses[0])
        self.assertEqual(statuses[2:], ["the tolerance was not reached", "ok"])

    def test_a_mistake_is_reported_once_before_any_work(self):
        done = self.sweep('"specimen.hieght" = [1]', launcher=("mpirun", "-n", "2"), status=2)
        self.assertEqual(done.stderr.count("did you mean specimen.height"), 1)
        for axes, cause in [('"specimen.height" = ["5 kPa"]', "is a stress"),
                            (GRID.replace("5 }", "9000000 }"), "the limit is"),
                            (GRID.replace(", count = 5", ""), "without a count"),
                            ('"specimen.diameter" = [-1, -2]', "found -1 m")]:
            self.assertIn(cause, self.sweep(axes, status=2).stderr)
        self.assertFalse((self.folder / "out").exists())

    def test_a_later_format_of_the_store_is_refused(self):
        (self.folder / "out/store").mkdir(parents=True)
        (self.folder / "out/store/a.journal").write_text("platen-journal 2\n")
        self.assertIn("format 1 at most", self.sweep(GRID, status=2).stderr)

    def test_a_table_may_come_from_any_spreadsheet(self):
        (self.folder / "a.csv").write_text("specimen.height,platens.contact\n0.0625,smooth\n,\n"
                                           "0.075,\n")
        (self.folder / "b.csv").write_text("Specimen.Height (mm);Platens.Contact;Remarks\r\n"
                                           "62,5;SMOOTH;wet\r\n7,5 cm;\r\n", encoding="utf-16")
        self.sweep('table = "a.csv"', out="a")
        self.sweep('table = "b.csv"', out="b")
        self.assertEqual(self.table("a"), self.table("b"))
        self.assertEqual([row["platens.contact"] for row in self.rows("a/results.csv")],
                         ["smooth", "rough"])
        (self.folder / "c.csv").write_text("specimen.height\n0.05\n#DIV/0!\n")
        self.assertIn("c.csv:3", self.sweep('table = "c.csv"', status=2).stderr)

    def test_samples_fill_every_slice_and_follow_their_seed(self):
        axes = ('"material.poissons_ratio" = { from = 0, to = 0.4 }\nsamples = 8\n'
                '"load.axial_stress" = { from = 1e3, to = 256e3, scale = "log" }\n')
        for sampling in "sobol", "latin-hypercube":
            self.sweep(f'{axes}sampling = "{sampling}"')
            rows = self.rows("out/results.csv")
            self.assertEqual({int(float(row["material.poissons_ratio"]) * 20) for row in rows},
                             set(range(8)))
            self.assertEqual({int(float(row["axial_stress"]) / 1e3).bit_length() for row in rows},
                             set(range(1, 9)))
        self.assertEqual(self.solved_now(self.sweep(axes + "seed = 0")), 0)
        self.assertEqual(self.solved_now(self.sweep(axes + "seed = 1")), 8)


class CheckTest(ScratchTest):
    def check(self, formula, against, *words, **options):
        (self.folder / "sweep.toml").write_text(CASE.replace("rough", "smooth") + GRID)
        return self.platen("check", "sweep.toml", "--formula", formula, "--against", against,
                           *words, **options)

    def verdict(self, formula, against, *words):
        self.check(formula, against, *words, "-o", "out")
        return self.json_of("check", "sweep.toml", "--formula", formula, "--against", against,
                            *words)

    def test_finds_the_largest_error_and_the_range_within_a_bound(self):
        verdict = self.verdict("1 + 0.02*nu*S", "eta", "--bound", "1.3%")
        self.assertAlmostEqual(verdict["max_relative_error"]["value"], 0.02, 10)
        self.assertEqual(verdict["worst_case"]["specimen.height"], 0.1)
        self.assertEqual(verdict["cases_within_bound"], 8)
        self.assertEqual(verdict["range_within_bound"]["material.poissons_ratio"],
                         {"from": 0.1, "to": 0.3})
        self.assertIn("<svg", (self.folder / "out/report.html").read_text())

    def test_fits_hookes_law(self):
        fit = self.verdict("-a*nu^b*sigma1/E", "radial_strain_mid", "--fit", "a=3,b=0.2")["fit"]
        self.assertAlmostEqual(fit["a"]["value"], 1, 7)
        self.assertAlmostEqual(fit["b"]["value"], 1, 7)

    def test_points_at_the_fault_in_a_formula(self):
        for formula, place in ("1 - nuu/S", 4), ("1 - 0,57*nu", 5), ("(1 - nu", 7), ("eta = 1", 4):
            caret = self.check(formula, "eta", status=2).stderr.splitlines()[-1]
            self.assertEqual(caret.index("^") - 4, place, formula)
        self.assertIn("did you mean eta", self.check("1", "eat", status=2).stderr)

    def test_counts_a_formula_without_a_value_as_a_miss(self):
        verdict = self.verdict("1 + 0*sqrt(abs(nu - 0.2) - 0.01)", "eta")
        self.assertEqual([verdict[name] for name in ("cases", "cases_within_bound")], [10, 8])
        self.assertEqual(verdict["range_within_bound"]["material.poissons_ratio"],
                         {"from": 0.3, "to": 0.5})

    def test_warns_of_a_decimal_comma_among_arguments(self):
        self.assertIn('comma in "0,57"', self.check("min(1, 1-0,57*nu^2/S)", "eta").stderr)
        self.assertNotIn("comma", self.check("min(1, 2.5,3, sigma1,4)", "eta").stderr)

    def test_says_when_a_fit_does_not_converge(self):
        self.assertTrue(self.verdict("a", "eta", "--fit", "a=3")["fit_converged"])
        # The best a is infinite.
        done = self.check("1 + 1/log(2 + a^2)", "eta", "--fit", "a", status=1)
        self.assertIn("did not converge", done.stderr)
        self.assertNotIn("±", done.stdout)

    def test_takes_the_stresses_of_a_path_and_refuses_a_name_without_a_value(self):
        text = CASE[:CASE.index("[load]")].replace("rough", "smooth")
        (self.folder / "path.toml").write_text(
            text + '[[stage]]\ncell_pressure = "100 kPa"\n[[stage]]\ndeviator = "50 kPa"\n'
            '[sweep]\n"material.poissons_ratio" = [0.2, 0.3]\n')
        words = "check", "path.toml", "--against", "axial_strain", "--formula"
        hooke = self.json_of(*words, "(sigma1 - 2*nu*sigma3)/E")
        self.assertLess(hooke["max_relative_error"]["value"], 1e-9)
        (self.folder / "path.toml").write_text(
            CASE.replace('"rough"', '"balla"\nfriction_factor = 0.5') + GRID)
        self.assertIn("mu has no value", self.platen(*words, "mu", status=2).stderr)

    def test_holds_a_table_of_values_against_the_cases(self):
        (self.folder / "case.toml").write_text(CASE.replace("rough", "smooth"))
        words = "check", "case.toml", "--values", "mine.csv", "--against", "axial_strain"
        table = self.folder / "mine.csv"
        # 200 kPa over E is 0.4 and 0.2 %.
        table.write_text("Material.Youngs_Modulus (MPa);Axial_strain (%)\n50;0,4\n100;0,21\n80;\n",
                         encoding="utf-16")
        verdict = self.json_of(*words)
        self.assertAlmostEqual(verdict["max_relative_error"]["value"], 0.05, 9)
        self.assertEqual(verdict["worst_case"]["material.youngs_modulus"], 1e8)
        self.assertEqual([verdict[f"cases_{n}"] for n in ("within_bound", "without_value")], [1, 1])
        for text, fault in (("specimen.height,eta\n0.1,1\n", 'columns named "axial_strain"'),
                            ("specimen.height,axial_strain\n0.1,big\n", "mine.csv:2"),
                            ("specimen.hight,axial_strain\n0.1,1\n", "specimen.height")):
            table.write_text(text)
            self.assertIn(fault, self.platen(*words, status=2).stderr)

    def test_maps_the_error_over_two_keys_in_us_units(self):
        done = self.check("0.9*sigma1", "axial_stress", "--units", "us", "-o", "out")
        self.assertIn("FE 29.00755 psi", done.stdout)  # 200 kPa, at 6894.757 Pa to the psi.
        page = (self.folder / "out/report.html").read_text()
        self.assertIn("interpolated between the cases", page)
        self.assertIn("specimen.height (in)", page)
        self.assertNotIn("No chart", page)
        self.assertEqual(float(self.rows("out/check.csv")[0]["axial_stress"]), 2e5)
        self.check("1", "eta", "--units", "cgs", status=2)


class VirtualTest(ScratchTest):
    """Simulate, interpret, and the parameters come back."""

    def simulate(self, name, law, stages, *words, status=0):
        text = CASE[:CASE.index("youngs_modulus")] + f'reference_pressure = "100 kPa"\n{law}'
        text += '[platens]\ncontact = "smooth"\n' + "".join(f"[[stage]]\n{s}\n" for s in stages)
        (self.folder / "case.toml").write_text(text)
        self.platen("solve", "case.toml", "-o", name, *words, status=status)
        return f"{name}/record.csv"

    def test_duncan_and_changs_constants_come_back(self):
        truth = {"modulus_number": 300, "modulus_exponent": 0.5, "failure_ratio": 0.8,
                 "unloading_modulus_number": 700, "friction_angle": 0.5236, "poissons_ratio": 0.3}
        law = 'law = "duncan-chang"\n' + "".join(f"{k} = {v}\n" for k, v in truth.items())
        records = [self.simulate(f"at{cell:.0f}", law,
                                 [f"deviator = {factor * cell}" for factor in (1.2, 0.2, 2.1)],
                                 "--set", f"initial.cell_pressure={cell}", status=1)
                   for cell in (1e5, 2e5, 4e5)]
        self.platen("interpret", *records, "-o", "fit")
        block = (self.folder / "fit/material.toml").read_text()
        (self.folder / "again.toml").write_text(
            'model = "triaxial"\nspecimen = { diameter = 0.05, height = 0.1 }\n'
            'platens.contact = "smooth"\ninitial.cell_pressure = 1e5\n'
            "stage = [{ deviator = 1e5 }]\n" + block)
        found = self.json_of("solve", "again.toml")["input"]["material"]
        for key, value in truth.items():
            self.assertAlmostEqual(found[key] / value, 1, delta=0.005, msg=key)

    def test_a_rigs_faults_follow_their_seed_and_leave_the_results_alone(self):
        law = 'law = "power"\nreference_modulus = 1e8\nmodulus_exponent = 0\npoissons_ratio = 0.2\n'
        faults = ["initial.cell_pressure=1e5", "record.bedding_strain=0.02 %",
                  "record.stress_noise=1 kPa", "record.strain_resolution=1e-5"]
        words = [word for fault in faults for word in ("--set", fault)]
        first, second, third = [
            self.rows(self.simulate(name, law, ["deviator = 2e5"], *words,
                                    f"--set=record.seed={seed}"))
            for name, seed in (("a", 1), ("b", 1), ("c", 2))]
        self.assertEqual(first, second)
        self.assertNotEqual(first, third)
        self.assertAlmostEqual(float(first[-1]["axial_strain (m/m)"]), 0.0022, 12)
        misses = [float(row["deviator (Pa)"]) - 2e5 * i / (len(first) - 1)
                  for i, row in enumerate(first)]
        self.assertAlmostEqual((sum(m * m for m in misses) / len(misses)) ** 0.5, 1e3, delta=400)
        self.assertEqual(*[(self.folder / name / "fields.pvd").read_text() for name in "ac"])


unittest.main()
