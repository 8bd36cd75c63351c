"""Meshes of rings that close in on the singular edge at r = 1, z = 0, for the peers."""

Point = tuple[float, float]
Quad = tuple[Point, Point, Point, Point]


def line(start: Point, end: Point, parts: int) -> list[Point]:
    return [(start[0] + (end[0] - start[0]) * i / parts, start[1] + (end[1] - start[1]) * i / parts)
            for i in range(parts + 1)]


def between(curves: list[list[Point]]) -> list[Quad]:
    return [(a[i], a[i + 1], b[i + 1], b[i])
            for a, b in zip(curves, curves[1:]) for i in range(len(a) - 1)]


def corner(side: int, parts: int, ratio: float, core: float) -> list[Quad]:
    """The unit square on one side of the edge."""
    sizes = [1.0]
    while sizes[-1] > core:
        sizes.append(sizes[-1] * ratio)
    rings = [line((1 + side * s, 0), (1 + side * s, s), parts)
             + line((1 + side * s, s), (1, s), parts)[1:] for s in sizes]
    rows = [line((1 + side * sizes[-1], z), (1, z), parts) for _, z in rings[-1][:parts + 1]]
    return between(rings) + between(rows)


def tidy(quads: list[Quad]) -> list[Quad]:
    """Anticlockwise, and rounded so that shared points are equal."""
    tidied = []
    for quad in quads:
        a, b, c, d = ((float(f"{r:.13g}"), float(f"{z:.13g}")) for r, z in quad)
        area = (c[0] - a[0]) * (d[1] - b[1]) - (c[1] - a[1]) * (d[0] - b[0])
        tidied.append((a, b, c, d) if area > 0 else (a, d, c, b))
    return tidied


def specimen(parts: int, ratio: float, core: float) -> list[Quad]:
    """The upper half of a specimen with S = 2."""
    lower = [line((0, z), (1, z), parts) for _, z in line((0, 1), (0, 2), parts)]
    return tidy(corner(-1, parts, ratio, core) + between(lower))


def punch(parts: int, ratio: float, core: float) -> list[Quad]:
    """The ground is cut off at 1/core radii, where that costs about as much as the core does."""
    box = line((2, 0), (2, 1), parts) + line((2, 1), (0, 1), 2 * parts)[1:]
    rings = [box]
    while rings[-1][0][0] < 1 / core:
        rings.append([(r / ratio, z / ratio) for r, z in rings[-1]])
    return tidy(corner(-1, parts, ratio, core) + corner(1, parts, ratio, core) + between(rings))


def boundary(quads: list[Quad], is_specimen: bool) -> dict[tuple[Point, Point], int]:
    """The edges that are held: 1 the loaded face, 2 the axis, 3 the far side."""
    right, bottom = (max(point[k] for quad in quads for point in quad) for k in (0, 1))
    labels = {}
    for quad in quads:
        for a, b in zip(quad, quad[1:] + quad[:1]):
            if a[1] == b[1] == 0 and max(a[0], b[0]) <= 1:
                labels[a, b] = 1
            elif a[0] == b[0] == 0:
                labels[a, b] = 2
            elif a[1] == b[1] == bottom or (not is_specimen and a[0] == b[0] == right):
                labels[a, b] = 3
    return labels
