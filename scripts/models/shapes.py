"""A node of a model, and the shapes that can be added to it.

Colour is in the vertices, so a few materials serve all.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from vectors import Quat, Vec, add, cross, rotate, srgb, sub, times, unit

Paint = int | Callable[[Vec, Vec], Vec]
Weights = list[tuple[int, float]]
UPRIGHT: Quat = (0, 0, 0, 1)


@dataclass
class Triangles:
    positions: list[Vec] = field(default_factory=list)
    normals: list[Vec] = field(default_factory=list)
    colors: list[Vec] = field(default_factory=list)
    indices: list[int] = field(default_factory=list)
    weights: list[Weights] = field(default_factory=list)


@dataclass
class Node:
    """Motions give a rotation or a position for each share of the model's one looping animation."""

    position: Vec = (0, 0, 0)
    by_material: dict[str, Triangles] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)
    spin: Callable[[float], Quat] | None = None
    travel: Callable[[float], Vec] | None = None
    name: str | None = None
    # A point light: its colour, its candela and its range.
    light: tuple[Vec, float, float] | None = None
    # For a skinned node: its joints, with their positions in the bind pose.
    joints: list[tuple["Node", Vec]] = field(default_factory=list)
    # The skin weights of the shapes that are added next, by position.
    bind: Callable[[Vec], Weights] | None = None

    def child(self, position: Vec = (0, 0, 0), spin: Callable[[float], Quat] | None = None) -> "Node":
        self.children.append(Node(position, spin=spin))
        return self.children[-1]

    def sheet(
        self, point: Callable[[float, float], Vec], columns: int, rows: int, paint: Paint, material: str = "matte"
    ) -> None:
        """A surface over u and v from 0 to 1. Its front is where u runs right and v runs up."""
        mesh = self.by_material.setdefault(material, Triangles())
        first = len(mesh.positions)
        for row in range(rows + 1):
            for column in range(columns + 1):
                u = column / columns
                v = row / rows
                off_pole = min(max(v, 0.002), 0.998)
                along_u = sub(point(u + 0.001, off_pole), point(u - 0.001, off_pole))
                normal = unit(cross(along_u, sub(point(u, off_pole + 0.001), point(u, off_pole - 0.001))))
                mesh.positions.append(point(u, v))
                mesh.normals.append(normal)
                mesh.colors.append(srgb(paint) if isinstance(paint, int) else paint(point(u, v), normal))
                if self.bind:
                    mesh.weights.append(self.bind(point(u, v)))
                if row and column:
                    here = first + row * (columns + 1) + column
                    below = here - columns - 1
                    mesh.indices += [below - 1, below, here, below - 1, here, here - 1]

    def panel(self, centre: Vec, right: Vec, up: Vec, paint: Paint, material: str = "matte", cells: int = 1) -> None:
        self.sheet(
            lambda u, v: add(centre, add(times(right, 2 * u - 1), times(up, 2 * v - 1))), cells, cells, paint, material
        )

    def box(self, centre: Vec, size: Vec, paint: Paint, material: str = "matte", rotation: Quat = UPRIGHT) -> None:
        x, y, z = (rotate(times(axis, 0.5), rotation) for axis in ((size[0], 0, 0), (0, size[1], 0), (0, 0, size[2])))
        for out, right, up in ((z, x, y), (x, y, z), (y, z, x)):
            self.panel(add(centre, out), right, up, paint, material)
            self.panel(sub(centre, out), up, right, paint, material)

    def ball(
        self,
        centre: Vec,
        radii: Vec | float,
        paint: Paint,
        material: str = "matte",
        rotation: Quat = UPRIGHT,
        detail: int = 12,
        roundness: float = 1,
    ) -> None:
        """An ellipsoid. With a roundness under 1 it tends to a box with soft edges."""
        size = radii if isinstance(radii, tuple) else (radii, radii, radii)

        def bend(value: float) -> float:
            return math.copysign(math.pow(abs(value), roundness), value)

        def point(u: float, v: float) -> Vec:
            ring = bend(math.sin(math.pi * v))
            local = (
                size[0] * ring * bend(math.sin(math.tau * u)),
                -size[1] * bend(math.cos(math.pi * v)),
                size[2] * ring * bend(math.cos(math.tau * u)),
            )
            return add(centre, rotate(local, rotation))

        self.sheet(point, detail, detail * 2 // 3, paint, material)

    def tube(
        self,
        path: Callable[[float], Vec],
        radius: Callable[[float], float],
        paint: Paint,
        material: str = "matte",
        rows: int = 12,
        detail: int = 10,
    ) -> None:
        def point(u: float, v: float) -> Vec:
            ahead = unit(sub(path(v + 0.001), path(v - 0.001)))
            side = unit(cross(ahead, (0.0371, 0.0529, 1)))
            across = add(times(side, math.cos(math.tau * u)), times(cross(ahead, side), math.sin(math.tau * u)))
            return add(path(v), times(across, radius(v)))

        self.sheet(point, detail, rows, paint, material)

    def rod(
        self,
        start: Vec,
        end: Vec,
        radius: float,
        paint: Paint,
        material: str = "matte",
        end_radius: float | None = None,
        detail: int = 10,
    ) -> None:
        taper = 0.0 if end_radius is None else end_radius - radius
        self.tube(
            lambda v: add(start, times(sub(end, start), v)), lambda v: radius + taper * v, paint, material, 1, detail
        )

    def ring(
        self,
        centre: Vec,
        radius: float,
        thickness: float,
        paint: Paint,
        material: str = "metal",
        rotation: Quat = UPRIGHT,
    ) -> None:
        def point(u: float, v: float) -> Vec:
            reach = radius + thickness * math.cos(math.tau * v)
            return add(
                centre,
                rotate(
                    (
                        reach * math.sin(math.tau * u),
                        thickness * math.sin(math.tau * v),
                        reach * math.cos(math.tau * u),
                    ),
                    rotation,
                ),
            )

        self.sheet(point, 48, 6, paint, material)
