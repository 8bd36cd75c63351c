"""Platen's scenes for ParaView.

    pvpython scenes.py FILE [--scene NAME] [--field NAME] [--units si|us]
                            [--screenshot PNG] [--state PVSM]

FILE is a .vtu or .pvd file of Platen's. `platen view` runs this for you.
"""

import argparse
import sys
import traceback
from dataclasses import replace
from pathlib import Path

import paraview.simple as pv

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parent))  # pvpython does not add the script's own folder.

import stage  # noqa: E402
from stage import Fields, Proxy, SceneError, Shown  # noqa: E402

SIZE = (1500, 760)


def deformed_section(fields: Fields, shown: Shown, title: str, share: float) -> Proxy:
    view = stage.new_view()
    factor = fields.magnification()
    moved = stage.deformed(stage.scaled(fields.source, shown), factor)
    body = stage.mirrored(pv.Tetrahedralize(Input=stage.placed(fields, moved)))
    stage.paint(body, view, shown)
    if fields.numbers("slip_depths"):
        stage.draw_lines(stage.mirrored(stage.slip_lines(fields, factor)), view, width=2.5)
    if fields.numbers("punch") and fields.file.suffix != ".pvd":  # It would not follow a series.
        punch = stage.punch_section(fields, factor)
        stage.show_steel(punch, view)
        body = pv.AppendDatasets(Input=[body, punch])
    stage.caption(view, f"{title}, displacements x {factor:g}")
    stage.face_on(view, body, share * SIZE[0] / SIZE[1])
    return view


def specimen(fields: Fields, field: str) -> Proxy:
    """The barrelling specimen, and the bulge along its side."""
    view = deformed_section(fields, Shown.of(fields, field or "q"), "Specimen", 0.55)
    _, right, bottom, top = fields.data.GetBounds()[:4]
    side = right * (1 - 1e-6)
    chart = stage.line_chart(fields, ([side, top, 0], [side, bottom, 0]),
                             Shown.of(fields, "u_r"), "Along the side")
    return stage.side_by_side([view, chart], [0.55, 0.45])


def shown_in_ground(fields: Fields, field: str) -> Shown:
    """By default the vertical stress, on a scale that suits the bulb and not the edges."""
    shown = Shown.of(fields, field or "sigma_z")
    if shown.name == "sigma_z" and shown.high > 0:
        shown.low, shown.high = 0, fields.calm_range("sigma_z", zone=0.2)[1] / shown.factor
    return shown


def bulb(fields: Fields, field: str) -> Proxy:
    """The pressure bulb under a punch, and the same field down the axis."""
    shown = shown_in_ground(fields, field)
    view = deformed_section(fields, shown, "Ground", 0.66)
    _, right, bottom, _ = fields.data.GetBounds()[:4]
    axis = 1e-6 * right
    chart = stage.line_chart(fields, ([axis, -fields.floor, 0], [axis, bottom, 0]), shown,
                             "Down the axis")
    return stage.side_by_side([view, chart], [0.66, 0.34])


def plastic(fields: Fields, field: str) -> Proxy:
    """Plastic strain beside the yielded zone, on the deformed body."""
    if not fields.has("plastic_strain"):
        raise SceneError(f"{fields.file}: this case has no law that yields")
    strain = Shown.of(fields, field or "plastic_strain")
    if not field:
        strain.low, strain.high = 0, fields.calm_range(strain.name, zone=0.3)[1]
    zone = replace(Shown.of(fields, "yielded"), low=0, high=1)
    views = [deformed_section(fields, strain, strain.title.capitalize(), 0.5),
             deformed_section(fields, zone, "Yielded zone", 0.5)]
    return stage.side_by_side(views, [1, 1])


def water(fields: Fields, field: str) -> Proxy:
    """The pore pressure about half way through consolidation, and the same down the axis."""
    if not fields.has("pore_pressure"):
        raise SceneError(f"{fields.file}: this case has no pore water")
    times = fields.numbers("shown_time") if fields.file.suffix == ".pvd" else []
    if times:
        fields = fields.at_time(times[0])
    shown = Shown.of(fields, field or "pore_pressure")
    view = deformed_section(fields, shown, "Pore water", 0.6)
    if times:
        clock = pv.Show(pv.AnnotateTimeFilter(Input=fields.source, Format="t = {time:.4g} s"), view)
        clock.WindowLocation, clock.FontSize, clock.Color = "Upper Left Corner", 16, stage.INK
    _, right, bottom, top = fields.data.GetBounds()[:4]
    axis = 1e-6 * right
    start = -fields.floor if fields.floor else top
    chart = stage.line_chart(fields, ([axis, start, 0], [axis, bottom, 0]), shown, "Down the axis")
    return stage.side_by_side([view, chart], [0.6, 0.4])


def comparison(fields: Fields, field: str) -> Proxy:
    """FE | analytical | difference."""
    if not fields.text("analytical"):
        raise SceneError(f"{fields.file}: this case has no analytical solution to compare with")
    computed = Shown.of(fields, field or "sigma_z")
    exact = replace(computed, name=f"analytical_{computed.name}")
    difference = Shown.of(fields, f"difference_{computed.name}")
    difference.high = max(-difference.low, difference.high)
    difference.low = -difference.high
    named = fields.text("analytical") if fields.text("input") else "Analytical"
    views = []
    for shown, title in (computed, "FE"), (exact, named), (difference, "FE less analytical"):
        views.append(stage.new_view())
        section = pv.Tetrahedralize(Input=stage.placed(fields, stage.scaled(fields.source, shown)))
        stage.paint(section, views[-1], shown, diverging=shown is difference)
        stage.caption(views[-1], title)
        stage.face_on(views[-1], section, SIZE[0] / 3 / SIZE[1])
    return stage.side_by_side(views, [1, 1, 1])


def cutaway(fields: Fields, field: str) -> Proxy:
    """The revolved body, a quarter cut away, with its platens or its punch."""
    is_specimen = fields.text("model") == "triaxial"
    shown = Shown.of(fields, field or "q") if is_specimen else shown_in_ground(fields, field)
    view = stage.new_view()
    factor = fields.magnification()
    moved = stage.deformed(stage.scaled(fields.source, shown), factor)
    stage.paint(stage.placed(fields, moved), view, shown, lit=True)
    if (fixtures := fields.file.with_name("fixtures_3d.vtu")).exists():
        steel = stage.deformed(pv.OpenDataFile(str(fixtures)), factor)
        if fields.numbers("tip_heights"):  # Magnified as the ground's hollow is, so that they fit.
            steel = pv.Calculator(Input=steel, CoordinateResults=1,
                                  Function=f'coords + {factor - 1!r}*"tip_height"*jHat')
        stage.show_steel(stage.placed(fields, steel), view, lit=True)
    stage.caption(view, f"Displacements x {factor:g}")
    pv.Render(view)
    view.CameraFocalPoint, view.CameraPosition = [0, 0, 0], [1, 0.55, 1.3]
    view.ResetCamera()
    view.CameraViewAngle *= 1.2  # Leaves room for the legend.
    return stage.side_by_side([view], [1])


def main() -> None:
    scenes = {scene.__name__: scene
              for scene in (specimen, bulb, plastic, water, comparison, cutaway)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--scene", choices=list(scenes))
    parser.add_argument("--field", default="")
    parser.add_argument("--units", choices=list(stage.LENGTH_UNITS), default="si")
    parser.add_argument("--screenshot")
    parser.add_argument("--state")
    options = parser.parse_args()
    fields = Fields.open(options.file, options.units)
    usual = "specimen" if fields.text("model") == "triaxial" else "bulb"
    usual = "plastic" if fields.has("plastic_strain") else usual
    name = options.scene or ("water" if fields.numbers("shown_time") else usual)
    layout = scenes[name](fields, options.field)
    if options.screenshot:
        layout.SetSize(*SIZE)
        pv.SaveScreenshot(options.screenshot, layout, ImageResolution=SIZE)
    if options.state:
        pv.SaveState(options.state)


try:
    main()
except SceneError as error:
    print(f"platen: {error}", file=sys.__stderr__)
    sys.exit(2)
except Exception:  # pvpython may send a traceback to a window of its own, and exit with 0.
    traceback.print_exc(file=sys.__stderr__)
    print(f"platen: that was in {pv.GetParaViewSourceVersion()}", file=sys.__stderr__)
    sys.exit(1)
