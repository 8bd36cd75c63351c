"""What the scenes share: opening Platen's files, and the parts of a picture."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import paraview.servermanager as servermanager
import paraview.simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

Proxy = Any  # ParaView's sources, views and displays get their attributes at run time.
INK = [0.12, 0.12, 0.12]
LABELS = {"sigma_r": "radial stress", "sigma_theta": "hoop stress", "sigma_z": "vertical stress",
          "tau_rz": "shear stress", "p": "mean stress p", "q": "deviator q",
          "u_r": "radial displacement", "u_z": "settlement",
          "pore_pressure": "excess pore pressure"}
PLAIN_LABELS = {"plastic_strain": "plastic strain", "yielded": "yielded zone",
                "speed": "speed over that of the load"}

# Viridis and ColorBrewer's RdBu, as in the reports. ParaView's presets change their names.
SEQUENTIAL = "440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725"
DIVERGING = "2166ac 67a9cf d1e5f0 f7f7f7 fddbc7 ef8a62 b2182b"
# Each unit with its SI value, from the largest down.
STRESS_UNITS = {"si": [("MPa", 1e6), ("kPa", 1e3), ("Pa", 1.0)], "us": [("psi", 6894.757293168)]}
LENGTH_UNITS = {"si": ("mm", 1e-3), "us": ("in", 0.0254)}
FINE_UNITS = [("um", 1e-6), ("nm", 1e-9), ("pm", 1e-12)]
STEEL = [0.66, 0.68, 0.72]


class SceneError(Exception):
    """The files do not hold what the scene needs."""


@dataclass
class Fields:
    """An open file or series, and the data of its last step."""

    source: Proxy
    data: Any
    file: Path
    units: str

    @classmethod
    def open(cls, file: Path, units: str) -> "Fields":
        source = pv.OpenDataFile(str(file))
        if source is None:
            raise SceneError(f"{file}: ParaView cannot read it")
        scene = pv.GetAnimationScene()
        scene.UpdateAnimationUsingDataTimeSteps()
        scene.AnimationTime = scene.EndTime  # GoToLast() leaves it as it was.
        source.UpdatePipeline(scene.AnimationTime)
        return cls(source, servermanager.Fetch(source), file, units)

    def at_time(self, time: float) -> "Fields":
        """The same series, with the scene set to the step that is nearest to this time."""
        times = np.atleast_1d(self.source.TimestepValues)
        nearest = float(times[np.argmin(np.abs(times - time))])
        pv.GetAnimationScene().AnimationTime = nearest
        self.source.UpdatePipeline(nearest)
        return replace(self, data=servermanager.Fetch(self.source))

    def text(self, name: str) -> str:
        array = self.data.GetFieldData().GetAbstractArray(name)
        return "" if array is None else str(array.GetValue(0))

    def numbers(self, name: str) -> list[float]:
        array = self.data.GetFieldData().GetArray(name)
        return [] if array is None else [float(x) for x in vtk_to_numpy(array)]

    def values(self, name: str) -> Any:
        arrays = self.data.GetPointData()
        if arrays.GetArray(name) is None:
            names = [arrays.GetArrayName(i) for i in range(arrays.GetNumberOfArrays())]
            scalars = [n for n in names if arrays.GetArray(n).GetNumberOfComponents() == 1]
            raise SceneError(f'no field "{name}"; the file has {", ".join(scalars)}')
        return vtk_to_numpy(arrays.GetArray(name))

    def has(self, name: str) -> bool:
        return self.data.GetPointData().GetArray(name) is not None

    @property
    def radius(self) -> float:
        return self.numbers("radius")[0]

    @property
    def floor(self) -> float:
        """The depth of the loaded face."""
        return (self.numbers("pit") or [0.0])[-1]

    @property
    def zoom(self) -> float:
        """ParaView draws in single precision, so the contact of a tiny tip is enlarged by this."""
        return 1 / self.radius if self.radius < max(1e-4, 1e-3 * self.floor) else 1.0

    def length_unit(self, size: float) -> tuple[str, float]:
        if size == 0 or size > 2e-6:
            return LENGTH_UNITS[self.units]
        return next((unit for unit in FINE_UNITS if size > 0.02 * unit[1]), FINE_UNITS[-1])

    def calm_range(self, name: str, zone: float = 0.05) -> tuple[float, float]:
        """The range of a scalar, without the values within `zone` radii of a singular edge."""
        x, y, z = vtk_to_numpy(self.data.GetPoints().GetData()).T
        calm = np.ones(len(x), dtype=bool)
        depths = self.numbers("edge_depths")
        for radius, depth in zip(self.numbers("edge_radii") or [self.radius] * len(depths), depths):
            calm &= np.hypot(np.hypot(x, z) - radius, y + depth) >= zone * self.radius
        values = self.values(name)[calm]
        low, high = float(values.min()), float(values.max())
        least_span = 1e-3 * max(abs(low), abs(high)) or 1.0  # A uniform field shows no noise.
        middle, span = (low + high) / 2, max(high - low, least_span)
        return middle - span / 2, middle + span / 2

    def magnification(self) -> float:
        """A round factor that makes the deformation plain to see."""
        if given := self.numbers("magnification"):
            return given[0]
        largest = float(np.abs(self.values("displacement")).max())
        if self.has("speed"):  # Soil that flows spurts out at the edge.
            largest = 2 * max(abs(u) for u in self.calm_range("u_z", zone=0.3))
        bottom, top = self.data.GetBounds()[2:4]
        wanted = 0.25 * (top - bottom if self.text("model") == "triaxial" else self.radius)
        return float(f"{wanted / largest:.1g}") if largest > 0 else 1.0


@dataclass
class Shown:
    """A scalar in engineering units."""

    name: str
    title: str
    factor: float
    low: float
    high: float

    @classmethod
    def of(cls, fields: Fields, name: str) -> "Shown":
        low, high = fields.calm_range(name)
        base = name.removeprefix("analytical_").removeprefix("difference_")
        size = max(abs(low), abs(high))
        stress_units = STRESS_UNITS[fields.units]
        unit, factor = next((u for u in stress_units if size >= u[1]), stress_units[-1])
        if base.startswith("u_"):
            unit, factor = fields.length_unit(size)
        if base not in LABELS or not fields.text("input"):  # verify's fields have no units.
            unit, factor = "", 1.0
        label = (LABELS | PLAIN_LABELS).get(base, base)
        if name.startswith("difference_"):
            label = "difference"
        title = f"{label} ({unit})" if unit else label
        return cls(name, title, factor, low / factor, high / factor)


def scaled(source: Proxy, shown: Shown) -> Proxy:
    """The source with the scalar added under its title."""
    return pv.Calculator(Input=source, ResultArrayName=shown.title,
                         Function=f'"{shown.name}"/{shown.factor!r}')


def deformed(source: Proxy, magnification: float) -> Proxy:
    return pv.WarpByVector(Input=source, Vectors=["POINTS", "displacement"],
                           ScaleFactor=magnification)


def placed(fields: Fields, source: Proxy) -> Proxy:
    """The source at a size and a place that ParaView can draw."""
    if fields.zoom == 1:
        return source
    return pv.Calculator(Input=source, CoordinateResults=1,
                         Function=f"(coords + {fields.floor!r}*jHat)*{fields.zoom!r}")


def mirrored(half: Proxy) -> Proxy:
    """Both sides of the axis. No reflection filter is in every ParaView from 5.11 to 6.2."""
    other = pv.Calculator(Input=half, CoordinateResults=1, Function="coords - 2*coordsX*iHat")
    return pv.AppendDatasets(Input=[half, other])


def colour_points(palette: str, low: float, high: float) -> list[float]:
    """Each value followed by its red, green and blue."""
    codes = palette.split()
    points: list[float] = []
    for value, code in zip(np.linspace(low, high, len(codes)), codes):
        points += [float(value), *(byte / 255 for byte in bytes.fromhex(code))]
    return points


def new_view() -> Proxy:
    pv.LoadPalette(paletteName="WhiteBackground")
    view = pv.CreateView("RenderView")
    view.OrientationAxesVisibility = 0
    view.ViewTime = pv.GetAnimationScene().AnimationTime
    return view


def paint(source: Proxy, view: Proxy, shown: Shown, diverging: bool = False,
          lit: bool = False) -> None:
    """Colours the source, with a legend, and with contour lines on a plain section."""
    display = pv.Show(source, view)
    pv.ColorBy(display, ("POINTS", shown.title))
    display.Ambient, display.Diffuse = (0.45, 0.6) if lit else (1.0, 0.0)
    colours = pv.GetColorTransferFunction(shown.title)
    colours.AutomaticRescaleRangeMode = "Never"
    colours.ColorSpace = "Lab"
    colours.RGBPoints = colour_points(DIVERGING if diverging else SEQUENTIAL, shown.low, shown.high)
    display.SetScalarBarVisibility(view, True)
    legend = pv.GetScalarBar(colours, view)
    legend.Title, legend.ComponentTitle = shown.title, ""
    legend.AutoOrient, legend.Orientation = 0, "Horizontal"
    legend.WindowLocation, legend.Position = "Any Location", [0.15, 0.03]
    legend.ScalarBarLength = 0.7
    legend.TitleColor = legend.LabelColor = INK
    legend.TitleFontSize = legend.LabelFontSize = 16
    legend.AddRangeLabels = 0
    if lit or diverging or shown.name == "yielded":
        return
    levels = np.linspace(shown.low, shown.high, 12)[1:-1].tolist()
    draw_lines(pv.Contour(Input=source, ContourBy=["POINTS", shown.title], Isosurfaces=levels,
                          ComputeNormals=0), view)


def draw_lines(source: Proxy, view: Proxy, width: float = 1.0) -> None:
    lines = pv.Show(source, view)
    lines.ColorArrayName = ["POINTS", ""]
    lines.AmbientColor = lines.DiffuseColor = [1.0, 1.0, 1.0]
    lines.Ambient, lines.Diffuse, lines.Opacity, lines.LineWidth = 1.0, 0.0, 0.6, width


def slip_lines(fields: Fields, magnification: float) -> Proxy:
    """The interfaces that slip, as they lie under load."""
    depth = pv.Calculator(Input=fields.source, ResultArrayName="depth", Function="-coordsY")
    moved = pv.Tetrahedralize(Input=placed(fields, deformed(depth, magnification)))
    return pv.Contour(Input=moved, ContourBy=["POINTS", "depth"], ComputeNormals=0,
                      Isosurfaces=[z - 1e-4 * fields.radius for z in fields.numbers("slip_depths")])


def show_steel(source: Proxy, view: Proxy, lit: bool = False) -> None:
    display = pv.Show(source, view)
    display.ColorArrayName = ["POINTS", ""]
    display.AmbientColor = display.DiffuseColor = STEEL
    display.Ambient, display.Diffuse = (0.25, 1.0) if lit else (1.0, 0.0)


def punch_section(fields: Fields, magnification: float) -> Proxy:
    """The punch as it has settled. A tip's rise is magnified as the ground's is, so they fit."""
    radius, floor, settlement = fields.numbers("punch")
    heights = fields.numbers("tip_heights") or [0.0, 0.0]
    level = floor if fields.zoom == 1 else 0.0
    half = [(x, magnification * (height - settlement) - level)
            for x, height in zip(np.linspace(0, radius, len(heights)), heights)]
    half.append((radius, half[-1][1] + 0.25 * fields.radius))
    corners = half + [(-x, y) for x, y in half[:0:-1]]
    line = pv.PolyLineSource(Points=[fields.zoom * c for x, y in corners for c in (x, y, 0.0)])
    return pv.Delaunay2D(Input=line, Offset=1000)  # The punch is convex.


def caption(view: Proxy, text: str) -> None:
    display = pv.Show(pv.Text(Text=text), view)
    display.WindowLocation, display.FontSize, display.Color = "Upper Center", 18, INK


def face_on(view: Proxy, source: Proxy, aspect: float) -> None:
    """Fits a section into a view of this width over height."""
    source.UpdatePipeline(view.ViewTime)
    left, right, bottom, top = source.GetDataInformation().GetBounds()[:4]
    half = max(0.66 * (top - bottom), 0.55 * (right - left) / aspect)
    x, y = (left + right) / 2, (top + bottom) / 2 - 0.08 * half
    view.InteractionMode, view.CameraParallelProjection = "2D", 1
    pv.Render(view)  # The first rendering resets the camera.
    view.CameraFocalPoint, view.CameraPosition = [x, y, 0], [x, y, 10 * half]
    view.CameraParallelScale = half


def line_chart(fields: Fields, ends: tuple[list[float], list[float]], shown: Shown,
               title: str) -> Proxy:
    """A scalar along a line that runs down."""
    shift = 0.0 if fields.zoom == 1 else fields.floor
    start, end = ([fields.zoom * x, fields.zoom * (y + shift), 0] for x, y, _ in ends)
    line = pv.PlotOverLine(Input=placed(fields, scaled(fields.source, shown)), Point1=start,
                           Point2=end, Resolution=400, SamplingPattern="Sample Uniformly")
    unit, factor = fields.length_unit(ends[0][1] - ends[1][1])
    along = pv.Calculator(Input=line, ResultArrayName="distance",
                          Function=f"arc_length/{factor * fields.zoom!r}")
    view = pv.CreateView("XYChartView")
    view.ViewTime = pv.GetAnimationScene().AnimationTime
    display = pv.Show(along, view, "XYChartRepresentation")
    display.UseIndexForXAxis, display.XArrayName = 0, "distance"
    display.SeriesVisibility = [shown.title]
    display.SeriesColor = [shown.title, "0", "0.45", "0.7"]
    view.ChartTitle, view.LeftAxisTitle = title, shown.title
    view.BottomAxisTitle = f"depth{' below the floor' if fields.floor else ''} ({unit})"
    view.ShowLegend = 0
    view.LeftAxisTitleBold = view.BottomAxisTitleBold = 0
    view.LeftAxisLabelFontSize = view.BottomAxisLabelFontSize = 14
    return view


def side_by_side(views: list[Proxy], shares: list[float]) -> Proxy:
    layout = pv.CreateLayout("Platen")
    place = 0
    for i, view in enumerate(views[:-1]):
        layout.SplitHorizontal(place, shares[i] / sum(shares[i:]))
        layout.AssignView(2 * place + 1, view)
        place = 2 * place + 2
    layout.AssignView(place, views[-1])
    return layout
