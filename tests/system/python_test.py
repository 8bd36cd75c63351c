"""The Python package: the same answers as the command, and good manners in a Python process."""

import importlib
import json
import math
import os
import signal
import subprocess
import sys
import threading
import tomllib
import unittest
import warnings

import numpy as np
import pandas

from harness import BUILD, SOURCE, ScratchTest

sys.path.insert(0, str(BUILD / "python"))
platen = importlib.import_module("platen")

EXAMPLES = SOURCE / "examples"
ROUGH = EXAMPLES / "triaxial-rough.toml"
SWEEP = EXAMPLES / "sweep.toml"
ENVIRONMENT = dict(os.environ, PYTHONPATH=str(BUILD / "python"), MPLBACKEND="agg")
ETA = 0.9744665  # At S = 2 and ν = 0.3; tests/README.md has the source.
SOLVE = f"""
import platen
def eta(engine="auto"):
    case = {{"load.cell_pressure": 0, "engine": engine}}
    return platen.solve({str(ROUGH)!r}, set=case)["eta"].value
"""


def as_dict(file):
    return tomllib.loads(file.read_text())


class PythonTest(ScratchTest):
    def setUp(self):
        super().setUp()
        warnings.simplefilter("ignore", platen.PlatenWarning)

    def python(self, code, *launcher):
        return self.run_command(*launcher, sys.executable, "-c", code, env=ENVIRONMENT).stdout

    def assert_same_files(self, *names):
        for name in names:
            self.assertEqual((self.folder / "ours" / name).read_bytes(),
                             (self.folder / "theirs" / name).read_bytes(), name)


class Solve(PythonTest):
    def test_the_cross_check_is_the_commands(self):
        result = platen.solve(ROUGH, cross_check=True)
        self.assertEqual(result.json(),
                         self.platen("solve", ROUGH, "--cross-check", "--json").stdout)
        self.assertAlmostEqual(result.data.cross_check.results.eta.value, result["eta"].value, 6)

    def test_a_file_and_its_dict_give_what_the_command_gives(self):
        for name in "triaxial-rough", "triaxial-gauges", "punch-sensor", "punch-coulomb":
            file = EXAMPLES / f"{name}.toml"
            printed = self.platen("solve", file, "--json").stdout
            self.assertEqual(platen.solve(file).json(), printed)
            self.assertEqual(platen.solve(as_dict(file)).json(), printed)

    def test_set_changes_and_removes_keys(self):
        result = platen.solve(ROUGH, set={"load.cell_pressure": None, "specimen.height": "76 mm",
                                          "material.poissons_ratio": np.float64(0.3)})
        self.assertAlmostEqual(result["eta"].value, ETA, delta=1e-7 + result["eta"].error)
        self.assertEqual(result.data.input.load.cell_pressure, 0)
        self.assertEqual(result.data.probes[0].u_r, result["probe.0.u_r"])
        with self.assertRaisesRegex(KeyError, "the results are axial_stress"):
            result["etta"]

    def test_the_field_is_nan_in_a_pit_and_not_on_its_floor_or_wall(self):
        field = platen.solve(EXAMPLES / "punch-pit.toml").field(
            [0, 0.299, 0.1, 0.3, 0.5], [0.799, 0.1, 0.8, 0.6, 0])
        self.assertEqual(np.isnan(field["u_z"]).tolist(), [True, True, False, False, False])
        self.assertAlmostEqual(field["sigma_r"][3], 0, delta=200)

    def test_water_has_its_times_its_record_and_its_fields(self):
        result = platen.solve(EXAMPLES / "triaxial-consolidation.toml",
                              set={"time.report": np.array([0, 300.0]), "tolerance": 1e-2})
        self.assertEqual(result.record["drains"][0], "top+bottom+side")
        pressures = [result.field(0, 0.038, report=i)["pore_pressure"] for i in (0, 1)]
        np.testing.assert_allclose(pressures, [1e5, result["time.1.pore_pressure_mid"].value])
        self.assertEqual(result.field(0, 0.038)["pore_pressure"], 0)
        with self.assertRaisesRegex(platen.InputError, "has 2 times"):
            result.field(0, 0, report=2)

    def test_the_field_is_sneddons(self):
        result = platen.solve({"model": "punch", "punch": {"diameter": 2},
                               "material": {"youngs_modulus": 1e6, "poissons_ratio": 0.3},
                               "load": {"pressure": 1e3}})
        z = np.linspace(0.2, 3, 8)
        on_axis = 1e3 * (1 + 3 * z**2) / (2 * (1 + z**2)**2)
        np.testing.assert_allclose(result.field(0, z)["sigma_z"], on_axis, atol=0.1)
        r = np.array([[0.3], [1.5]])
        field, exact = result.field(r, z), platen.analytical("sneddon", nu=0.3, r=r, z=z)
        for name in "u_r", "u_z", "sigma_r", "sigma_theta", "sigma_z", "tau_rz":
            self.assertEqual(field[name].shape, (2, 8))
            unit = 1e-3 if name.startswith("u") else 1e3
            np.testing.assert_allclose(field[name] / unit, exact[name], atol=1e-4)
        outside = result.field([1, -1, 0.5, math.nan, math.inf], [0, 1, -1, 1, 1])
        self.assertTrue(np.isnan(outside["sigma_z"]).all())

    def test_it_writes_the_commands_folder(self):
        platen.solve(ROUGH, out=self.folder / "ours")
        self.platen("solve", ROUGH, "-o", "theirs")
        self.assert_same_files("result.json", "fields.vtu", "side.csv")

    def test_a_path_has_its_record(self):
        case = as_dict(ROUGH) | {"load": None, "platens": {"contact": "smooth"},
                                 "stage": [{"deviator": "100 kPa"}, {"deviator": 0}]}
        record = platen.solve(case).record
        np.testing.assert_allclose(record["axial_strain (m/m)"], record["deviator (Pa)"] / 50e6,
                                   atol=1e-12)
        self.assertEqual(record["deviator (Pa)"].max(), 1e5)
        self.assertEqual(platen.solve(ROUGH).record, {})

    def test_errors_have_the_commands_messages(self):
        (self.folder / "case.toml").write_text(ROUGH.read_text().replace("height", "hieght"))
        for file in self.folder / "case.toml", self.folder / "absent.toml", SWEEP:
            with self.assertRaises(platen.InputError) as caught:
                platen.solve(file)
            self.assertEqual(f"platen: {caught.exception}\n",
                             self.platen("solve", file, status=2).stderr)
        for fault in {"tolerance": 'a "b"\n\\'}, {"tolerance": object()}, {"prob": [{"r": 0}]}:
            self.assertRaises(platen.InputError, platen.solve, as_dict(ROUGH) | fault)

    def test_a_missed_tolerance_is_never_silent(self):
        with self.assertRaisesRegex(platen.SolveError, "was not reached") as caught:
            platen.solve(ROUGH, set={"mesh.degree": 2, "load.cell_pressure": 0})
        best = caught.exception.result
        self.assertFalse(best.accurate)
        self.assertAlmostEqual(best["eta"].value, ETA, delta=1e-7 + best["eta"].error)

    def test_warnings_point_at_the_caller(self):
        with self.assertWarnsRegex(platen.PlatenWarning, "has no unit") as caught:
            platen.solve(ROUGH, set={"material.youngs_modulus": 50, "load.axial_stress": 0.3,
                                     "load.cell_pressure": 0})
        self.assertEqual(caught.filename, __file__)


class Many(PythonTest):
    def test_a_sweep_is_the_commands_table(self):
        table = pandas.DataFrame(platen.sweep(as_dict(SWEEP), out=self.folder / "ours"))
        self.platen("sweep", SWEEP, "-o", "theirs")
        self.assert_same_files("results.csv")
        stored = pandas.read_csv(self.folder / "theirs/results.csv", float_precision="round_trip")
        pandas.testing.assert_frame_equal(table, stored.fillna({"warnings": ""}), check_dtype=False)
        self.assertIn(" 0 solved now", self.platen("sweep", SWEEP, "-o", "ours").stdout)

    def test_a_failed_case_warns(self):
        case = as_dict(ROUGH) | {"sweep": {"material.poissons_ratio": np.array([0.3, 0.6])}}
        with self.assertWarnsRegex(platen.PlatenWarning, "1 failed"):
            table = platen.sweep(case)
        self.assertEqual(list(table["status"] == "ok"), [True, False])
        self.assertTrue(np.isnan(table["eta"][1]))

    def test_a_function_is_checked_as_its_formula_is(self):
        theirs = self.json_of("check", SWEEP, "--formula", "1 - a*nu*nu/S", "--fit", "a=0.5",
                              "--against", "eta", "-o", "out")
        for function in (lambda S, nu, a: 1 - a * nu * nu / S,
                         lambda nu, /, a=0, *, S, one=1: one - a * nu * nu / S,
                         lambda **all: 1 - all["a"] * all["nu"] * all["nu"] / all["S"]):
            ours = platen.check(SWEEP, function, against="eta", fit={"a": 0.5},
                                out=self.folder / "out")
            self.assertAlmostEqual(ours.fit.a.value, theirs["fit"]["a"]["value"], places=7)
            self.assertAlmostEqual(ours.max_relative_error.value,
                                   theirs["max_relative_error"]["value"], places=7)

    def test_what_a_function_does_wrong_is_told(self):
        def check(function):
            return platen.check(SWEEP, function, against="eta", out=self.folder / "out")

        self.assertRaisesRegex(platen.InputError, "did you mean nu", check, lambda nuu: 1)
        self.assertRaises(ZeroDivisionError, check, lambda S: 1 / (S - 2))
        self.assertRaises(TypeError, check, lambda S: None)
        self.assertRaisesRegex(platen.InputError, "needs either", check, None)
        self.assertEqual(check(lambda S: math.nan if S == 2 else 1).cases_without_value, 8)

    def test_a_function_may_solve(self):
        def eta(H, nu):
            keys = {"specimen.height": H, "material.poissons_ratio": nu}
            return platen.solve(as_dict(SWEEP) | {"sweep": None}, set=keys)["eta"]

        self.assertLess(platen.check(SWEEP, eta, against="eta").max_relative_error.value, 2e-6)


class Others(PythonTest):
    def test_interpret_takes_the_commands_options(self):
        file = EXAMPLES / "lab/road-plate.csv"
        layers = ["0.3 m:?:0.35", "inf:30 MPa:0.4"]
        ours = platen.interpret(file, poissons_ratio=0.3, platens="rough", layer=layers)
        theirs = self.json_of("interpret", file, "--poissons-ratio", "0.3", "--platens", "rough",
                              "--layer", layers[0], "--layer", layers[1])
        self.assertEqual(json.loads(ours.json())["tests"][0]["steps"], theirs["tests"][0]["steps"])
        self.assertGreater(ours.tests[0].results.ev2.value, ours.tests[0].results.ev1.value)

    def test_interpret_speaks_of_keywords(self):
        rock = EXAMPLES / "lab/rock.csv"
        with self.assertRaisesRegex(platen.InputError, r'column=\["shortening=NAME", .*diameter='):
            platen.interpret(rock)
        with self.assertRaisesRegex(platen.InputError, "did you mean diameter"):
            platen.interpret(rock, diamter="38 mm")
        with self.assertWarnsRegex(platen.PlatenWarning, "rock.csv: cannot tell"):
            self.assertEqual(len(platen.interpret([rock, EXAMPLES / "lab/sand.csv"]).errors), 1)

    def test_analytical_takes_units_and_refuses_nonsense(self):
        plate = platen.analytical("plate", p="100 kPa", a="15 cm", settlement=[1e-3, 2e-3], nu=0)
        np.testing.assert_allclose(plate["youngs_modulus"], np.pi / 2 * 15e6 / np.array([1, 2]))
        for arguments in {"nu": 0.6}, {"nu": math.nan}, {"nu": 0.3, "q": 1}, {}, {"nu": "0.1,0.2"}:
            self.assertRaises(platen.InputError, platen.analytical, "at-rest", **arguments)

    def test_verify(self):
        report = platen.verify("nayak-table")
        self.assertEqual(report.json(),
                         self.platen("verify", "--only", "nayak-table", "--json").stdout)
        self.assertEqual(report.findings[0].verdict, "refuted")

    def test_answers_are_tables_and_text_stays_text(self):
        hostile = self.folder / "<b>.csv"
        hostile.write_bytes((EXAMPLES / "lab/road-plate.csv").read_bytes())
        for answer in (platen.solve(ROUGH), platen.sweep(SWEEP), platen.interpret(hostile),
                       platen.check(SWEEP, "S<2 ? 0.9 : 1", against="eta"),
                       platen.analytical("at-rest", nu=0.3), platen.verify("nayak-table")):
            self.assertRegex(answer._repr_html_(), r"(?s)<table>.*<td.*</table>")
            self.assertNotRegex(answer._repr_html_(), "<b>|S<2")

    def test_the_example(self):
        done = self.run_command(sys.executable, EXAMPLES / "check_series.py", "picture.png",
                                env=ENVIRONMENT)
        self.assertIn("Largest error", done.stdout)
        self.assertGreater((self.folder / "picture.png").stat().st_size, 20_000)


class Manners(PythonTest):
    def test_ctrl_c_ends_each_long_call_and_leaves_the_package_usable(self):
        many = as_dict(ROUGH) | {"sweep": {"specimen.height": np.linspace(0.08, 0.2, 100),
                                           "load.axial_stress": np.linspace(1e5, 1e6, 50)}}
        slow = {"tolerance": 1e-9}
        for call in (lambda: platen.solve(EXAMPLES / "triaxial-cycles.toml", set=slow),
                     lambda: platen.sweep(many, set=slow, jobs=3, out=self.folder / "out"),
                     lambda: platen.analytical("spence", nu=0.3, mu=np.linspace(0.1, 1, 10**5)),
                     lambda: platen.verify(full=True, out=self.folder / "verify")):
            threading.Timer(0.7, os.kill, (os.getpid(), signal.SIGINT)).start()
            self.assertRaises(KeyboardInterrupt, call)
            self.assertRaises(ChildProcessError, os.waitpid, -1, os.WNOHANG)
        self.assertFalse([*self.folder.glob("*/report.html")], "a call ran to its end")
        self.assertTrue(platen.solve(ROUGH).accurate)

    def test_threads_take_turns(self):
        code = SOLVE + ("from concurrent.futures import ThreadPoolExecutor as Pool\n"
                        "print(*set(Pool(4).map(lambda _: eta(), range(40))))")
        self.assertAlmostEqual(float(self.python(code)), ETA, places=6)

    def test_it_lives_beside_mpi4py_in_either_order(self):
        mpi = "from mpi4py import MPI\n"
        share = (f"rank = MPI.COMM_WORLD.rank\n"
                 f"cases = len(platen.sweep({str(SWEEP)!r})['eta']) if rank == 0 else 0\n"
                 "total = MPI.COMM_WORLD.allreduce(eta('adaptive') + cases)\n"
                 "if rank == 0: print(total)")
        for start in mpi + SOLVE, SOLVE + "eta('adaptive')\n" + mpi:
            for ranks, launcher in (1, []), (2, ["mpirun", "-n", "2"]):
                self.assertAlmostEqual(float(self.python(start + share, *launcher)),
                                       32 + ranks * ETA, places=5)
        code = mpi + SOLVE + "MPI.Finalize(); print(eta()); eta('adaptive')"
        ended = subprocess.run([sys.executable, "-c", code], env=ENVIRONMENT, capture_output=True,
                               text=True)
        self.assertAlmostEqual(float(ended.stdout), ETA, places=6)
        self.assertIn("SolveError: the program has finalised MPI", ended.stderr)

    def test_a_solve_leaves_the_environment_as_it_was(self):
        code = SOLVE + ("import subprocess\n"
                        "env = lambda: sorted(subprocess.check_output('env').splitlines())\n"
                        "before = env(); eta('adaptive'); print(env() == before)")
        self.assertEqual(self.python(code), "True\n")


unittest.main()
