"""Every kind of output in the real ParaView. Skipped where ParaView's Python modules are absent."""

import json
import os
import struct
import sys
import unittest
from pathlib import Path

from harness import PLATEN, SKIPPED, SOURCE, ScratchTest

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
sys.path.insert(0, str(CACHE / "platen/paraview-python/usr/lib/python3/dist-packages"))
try:
    import numpy as np
    import paraview.simple as pv
    from paraview import servermanager
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
except ImportError:
    print("ParaView's Python modules were not found; scripts/paraview-python gets them")
    sys.exit(SKIPPED)

EXAMPLES = SOURCE / "examples"
NAMES = "u_r", "u_z", "sigma_r", "sigma_theta", "sigma_z", "tau_rz"


def point_values(source, name):
    return vtk_to_numpy(servermanager.Fetch(source).GetPointData().GetArray(name)).copy()


def probe(source, position, name):
    found = pv.ProbeLocation(Input=source, ProbeType="Fixed Radius Point Source")
    found.ProbeType.Center = position
    assert point_values(found, "vtkValidPointMask")[0], position
    return point_values(found, name)[0]


class ParaViewTest(ScratchTest):
    def setUp(self):
        super().setUp()
        self.messages = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self.messages)

    def tearDown(self):
        self.assertEqual(self.messages.GetOutput(), "")

    def open(self, name):
        source = pv.OpenDataFile(str(self.folder / name))
        source.UpdatePipeline()
        return source

    def solve(self, example, points, *words):
        probes = [f"--set=probe.{i}.{axis}={value}" for i, point in enumerate(points)
                  for axis, value in zip("rz", point)]
        return self.json_of("solve", EXAMPLES / f"{example}.toml", "-o", "out", *probes, *words)

    def assert_probes_agree(self, points, result, length, stress):
        fields = self.open("out/fields.vtu")
        for (r, z), expected in zip(points, result["probes"]):
            for name in NAMES:
                self.assertAlmostEqual(probe(fields, [r, -z, 0], name), expected[name]["value"],
                                       delta=2e-5 * length if name[0] == "u" else 3e-4 * stress,
                                       msg=f"{name} at {r}, {z}")

    def assert_picture(self, *words):
        done = self.platen("view", *words, "--screenshot", "picture.png")
        self.assertEqual(done.stderr, "")
        picture = (self.folder / "picture.png").read_bytes()
        self.assertEqual(struct.unpack(">II", picture[16:24]), (1500, 760))
        self.assertGreater(len(picture), 30000)  # A blank one takes 5 kB.

    def test_the_adaptive_engines_cells_fill_the_section_and_have_their_level(self):
        points = [(0.01, 0.006), (0.018, 0.001), (0.015, 0.07)]
        result = self.solve("triaxial-rough", points, "--set=engine=adaptive", "--revolve")
        self.assert_probes_agree(points, result, 1.14e-4, 3e5)
        fields = self.open("out/fields.vtu")
        area = servermanager.Fetch(pv.IntegrateVariables(Input=fields)).GetCellData()
        self.assertAlmostEqual(area.GetArray("Area").GetValue(0) / (0.019 * 0.076), 1, places=9)
        at_rim, inside = (probe(fields, [r, -z, 0], "refinement_level")
                          for r, z in [(0.01899, 0.00001), (0.001, 0.03)])
        self.assertGreater(at_rim, inside + 6)
        self.assert_picture("out", "--field", "refinement_level")

    def test_a_collapse_is_a_series_in_which_the_yielded_zone_grows(self):
        self.platen("solve", EXAMPLES / "punch-collapse.toml", "--set=tolerance=0.05", "-o", "out")
        first, last = (self.open(file) for file in ("out/steps/001.vtu", "out/fields.vtu"))
        for fields, flowed in (first, 0), (last, 1):
            self.assertAlmostEqual(probe(fields, [1, -0.4, 0], "yielded"), flowed)
            self.assertEqual(probe(fields, [1, -0.4, 0], "plastic_strain") > 0.01, flowed)
        self.assertAlmostEqual(probe(last, [0.2, -0.05, 0], "speed"), 1, delta=0.01)
        self.assert_picture("out")

    def test_consolidation_opens_as_a_series_in_seconds(self):
        result = self.solve("triaxial-consolidation", [(0.008, 0.02)], "--set=tolerance=1e-3")
        series = self.open("out/fields.pvd")
        self.assertLessEqual({0, 300, 3600}, set(series.TimestepValues))
        found = pv.ProbeLocation(Input=series, ProbeType="Fixed Radius Point Source")
        found.ProbeType.Center = [0.008, -0.02, 0]
        found.UpdatePipeline(300)
        self.assertAlmostEqual(point_values(found, "pore_pressure")[0], delta=300,
                               second=result["times"][1]["probes"][0]["pore_pressure"]["value"])
        self.assert_picture("out")

    def test_the_whole_specimen_agrees_with_the_probes_in_the_plane_and_revolved(self):
        points = [(0.01, 0.006), (0.018, 0.001), (0.0001, 0.03), (0.015, 0.07)]
        result = self.solve("triaxial-rough", points, "--revolve")
        self.assert_probes_agree(points, result, 1.14e-4, 3e5)
        fields = self.open("out/fields.vtu")
        np.testing.assert_allclose(fields.GetDataInformation().GetBounds(),
                                   [0, 0.019, -0.076, 0, 0, 0], atol=1e-15)
        stored = servermanager.Fetch(fields).GetFieldData().GetAbstractArray("input").GetValue(0)
        self.assertEqual(json.loads(stored), result["input"])

        # At any angle, the tensor's radial and vertical parts must be those of the plane.
        solid = self.open("out/fields_3d.vtu")
        x, _, z = vtk_to_numpy(servermanager.Fetch(solid).GetPoints().GetData()).T
        off_axis = np.hypot(x, z) > 0
        c, s = np.cos(np.arctan2(z, x)), np.sin(np.arctan2(z, x))
        xx, yy, zz, xy, yz, xz = point_values(solid, "stress").T
        ux, uy, uz = point_values(solid, "displacement").T
        for name, turned in [("sigma_r", c * c * xx + s * s * zz + 2 * c * s * xz), ("sigma_z", yy),
                             ("tau_rz", -c * xy - s * yz), ("u_r", c * ux + s * uz), ("u_z", -uy)]:
            expected = point_values(solid, name)
            np.testing.assert_allclose(turned[off_axis], expected[off_axis],
                                       atol=1e-12 * abs(expected).max())
        volume = servermanager.Fetch(pv.IntegrateVariables(Input=solid)).GetCellData()
        self.assertAlmostEqual(volume.GetArray("Volume").GetValue(0) / (0.019**2 * 0.076),
                               0.75 * np.pi, delta=0.02)
        self.assert_picture("out")
        self.assert_picture("out", "--scene", "cutaway")

    def test_the_half_space_agrees_with_the_probes_and_with_sneddon(self):
        points = [(0.1524, 0.01), (0.05, 0.1), (0.5, 0.55)]
        self.assert_probes_agree(points, self.solve("punch", points), 7.6e-4, 1e5)
        fields = self.open("out/fields.vtu")
        x, y, _ = vtk_to_numpy(servermanager.Fetch(fields).GetPoints().GetData()).T
        away = np.hypot(x - 0.1524, y) > 0.06 * 0.1524
        self.assertTrue(0 < abs(point_values(fields, "difference_sigma_z")[away]).max() < 10)
        self.assert_picture("out")
        self.assert_picture("out", "--scene", "comparison")
        # With a screen, the scene reaches ParaView as a state; a stand-in keeps that for a look.
        (self.folder / "paraview").write_text('#!/bin/sh\ncp "${1#--state=}" scene.pvsm\n')
        (self.folder / "paraview").chmod(0o755)
        self.run_command("xvfb-run", "-a", "-s", "-screen 0 800x600x24 -noreset", PLATEN, "view",
                         "out", env=dict(os.environ, PATH=f"{self.folder}:{os.environ['PATH']}"))
        self.assertIn("PlotOverLine", (self.folder / "scene.pvsm").read_text())
        self.assertIn("sigma_z", self.platen("view", "out", "--field", "nonsense", "--screenshot",
                                             "picture.png", status=2).stderr)

    def test_layers_keep_their_own_stress_up_to_the_interface(self):
        points = [(0.05, 0.2999), (0.05, 0.3001)]
        self.assert_probes_agree(points, self.solve("punch-layers", points), 4e-4, 2.8e5)
        self.assertEqual(self.open("out/fields.vtu").CellData["layer"].GetRange(), (0, 1))

    def test_a_pit_is_left_out_of_either_engines_cells(self):
        points = [(0.05, 0.9), (0.35, 0.6)]
        for engine in "spectral", "adaptive":
            result = self.solve("punch-pit", points, f"--set=engine={engine}")
            self.assert_probes_agree(points, result, 2e-2, 4e5)
            fields = self.open("out/fields.vtu")
            _, right, bottom, top = fields.GetDataInformation().GetBounds()[:4]
            area = servermanager.Fetch(pv.IntegrateVariables(Input=fields)).GetCellData()
            self.assertAlmostEqual(area.GetArray("Area").GetValue(0),
                                   right * (top - bottom) - 0.3 * 0.8, places=9)
        self.assert_picture("out")

    def test_a_tiny_tip_is_framed_and_its_punch_is_curved(self):
        result = self.solve("punch-paraboloid", [], "--set=load.force=1e-9", "--revolve")
        radius = result["results"]["contact_radius"]["value"]
        self.assertAlmostEqual(
            self.open("out/fields.vtu").GetDataInformation().GetBounds()[1] / radius, 4, delta=0.5)
        punch = servermanager.Fetch(self.open("out/fixtures_3d.vtu"))
        x, y, z = vtk_to_numpy(punch.GetPoints().GetData()).T
        face = y < y.max()
        np.testing.assert_allclose(y[face], (x**2 + z**2)[face] / 0.1, rtol=1e-9)
        self.assert_picture("out")
        self.assert_picture("out", "--scene", "cutaway")

    def test_a_load_path_opens_on_its_last_step(self):
        self.solve("punch", [], "--set=load.pressure=", "--set=stage.0.pressure=1e5")
        pictures = []
        for file in "out", max((self.folder / "out/steps").iterdir()):
            self.assert_picture(file)
            pictures.append((self.folder / "picture.png").read_bytes())
        self.assertTrue(pictures[0] == pictures[1])

    def test_series_and_the_fields_of_verify_open(self):
        self.solve("triaxial-cycles", [], "--set=platens.contact=smooth")
        series = self.open("out/fields.pvd")
        self.assertEqual((series.TimestepValues[0], series.TimestepValues[-1]), (0, 7))
        (self.folder / "sweep.toml").write_text(
            (EXAMPLES / "punch.toml").read_text() + '[sweep]\n"material.poissons_ratio" = [0, 0.5]')
        self.platen("sweep", "sweep.toml", "-o", "swept", "--fields")
        self.assertEqual(list(self.open("swept/fields.pvd").TimestepValues), [0, 1])
        self.assert_picture("swept")
        self.platen("verify", "--only", "sneddon", "-o", "verified")
        files = sorted(self.folder.glob("verified/fields/*.vtu"))
        self.assertTrue(files)
        for file in files:
            self.assertIn("difference_u_z", self.open(file).PointData.keys())

    def test_passes_on_paraviews_own_error(self):
        self.solve("triaxial-rough", [])
        broken = self.folder / "pvpython"
        broken.write_text("#!/bin/sh\necho 'no such preset' >&2\nexit 1\n")
        broken.chmod(0o755)
        done = self.platen("view", "out", "--screenshot", "picture.png", status=1,
                           env=dict(os.environ, PATH=f"{self.folder}:{os.environ['PATH']}"))
        self.assertIn("no such preset", done.stdout + done.stderr)
        self.assertNotIn("xvfb", done.stderr)


unittest.main()
