"""Four rooms that each fill the same 2 m cube, whose floor is y = 0."""

import math
from collections.abc import Callable
from random import Random

from props import BRASS, WALNUT, armchair, bookcase, floor_lamp, flower, shaded, tree
from shapes import Node
from vectors import Quat, Vec, add, around, mix, srgb, step, times, turn

Y: Vec = (0, 1, 0)


def fixed(rotation: Quat) -> Callable[[float], Quat]:
    return lambda _: rotation


def circling(start_degrees: float, turns: int) -> Callable[[float], Quat]:
    return lambda share: turn(Y, start_degrees + 360 * turns * share)


def shell(low: int, high: int, material: str) -> Node:
    """Walls that face inwards, so that the one at the opening is never seen."""

    def paint(place: Vec, _: Vec) -> Vec:
        from_corner = 1 - sorted((abs(place[0]), abs(place[1] - 1), abs(place[2])))[1]
        return times(mix(srgb(low), srgb(high), step(0, 2, place[1])), 0.72 + 0.28 * step(0, 0.45, from_corner))

    node = Node()
    for quarter in range(4):
        node.panel(around(1, 1, 90 * quarter), around(1, 0, 90 * quarter - 90), Y, paint, material, cells=10)
    node.panel((0, 1.99, 0), (1, 0, 0), (0, 0, 1), paint, material, cells=8)
    return node


def study() -> Node:
    node = shell(0xC9794A, 0xE8B27A, "matte")
    node.panel(
        (0, 0.012, 0.1),
        (0.75, 0, 0),
        (0, 0, -0.7),
        shaded(lambda _: srgb(0xC8B79A), [(-0.15, 0.1, 0.48), (0.5, 0.35, 0.2)]),
        cells=20,
    )
    bookcase(node, (0.3, 0, -0.84), 1.15, 5, Random(1))
    armchair(node.child((-0.15, 0, 0.1), fixed(turn(Y, 25))), 0x2F6B6B)
    floor_lamp(node, (-0.68, 0, -0.45))
    node.rod((0.5, 0, 0.35), (0.5, 0.45, 0.35), 0.02, WALNUT)
    node.ball((0.5, 0.45, 0.35), (0.2, 0.018, 0.2), WALNUT, "gloss", detail=24)
    node.ball((0.5, 0.53, 0.35), (0.06, 0.07, 0.06), 0xF2EFE8, "gloss")
    return node


def grove() -> Node:
    node = shell(0xFFE9D2, 0x8FC3F0, "glow")
    random = Random(2)

    def ground(x: float, z: float) -> Vec:
        return (x, 0.01 + 0.22 * (1 - x * x) * (1 - z * z), z)

    node.sheet(lambda u, v: ground(2 * u - 1, 1 - 2 * v), 20, 20, shaded(lambda _: srgb(0x7DB352), [(0, 0, 0.5)]))
    tree(node, ground(0, 0), 1.5, (0xD9608C, 0xFFD3E0), random, clumps=18)
    for _ in range(46):
        flower(
            node,
            ground(random.uniform(-0.9, 0.9), random.uniform(-0.9, 0.9)),
            random.uniform(0.1, 0.2),
            random.choice([0xFFFFFF, 0xFFD84D, 0xF07AA0]),
        )
    return node


def weed(node: Node, foot: Vec, height: float, color: int) -> None:
    node.tube(
        lambda v: add(foot, (0.06 * math.sin(8 * v + 9 * foot[0]), height * v, 0.04 * math.cos(6 * v))),
        lambda v: 0.035 * math.sqrt(max(0, 1 - v)),
        color,
        rows=14,
        detail=6,
    )


def reef() -> Node:
    node = shell(0x0B4F75, 0x3FC1D1, "glow")
    random = Random(3)
    node.sheet(
        lambda u, v: (2 * u - 1, 0.06 + 0.04 * math.sin(9 * u + 4 * v), 1 - 2 * v),
        20,
        20,
        shaded(lambda _: srgb(0xE3D2A0), [(0, 0, 0.55)]),
    )
    for index in range(7):
        node.ball(
            around(0.1 + 0.05 * index, 0.12, 137 * index),
            random.uniform(0.12, 0.24),
            random.choice([0x5A6B80, 0xE8735A, 0xC95C9A]),
            detail=14,
        )
    for index in range(16):
        foot = around(random.uniform(0, 0.2), 0.25, 137 * index)
        tip = add(foot, around(random.uniform(0.1, 0.35), random.uniform(0.3, 0.6), 137 * index))
        node.rod(foot, tip, 0.03, 0xFF8A5C, end_radius=0.018, detail=6)
        node.ball(tip, 0.03, 0xFFD0A8, detail=6)
        weed(
            node,
            around(random.uniform(0.6, 0.88), 0.03, 61 * index),
            random.uniform(0.35, 1.1),
            random.choice([0x2FA372, 0x5CC46B]),
        )
    school = node.child(spin=circling(0, 1))
    for index in range(14):
        place = around(random.uniform(0.35, 0.7), random.uniform(0.95, 1.7), 137 * index)
        heading = turn(Y, 137 * index)
        school.ball(place, (0.1, 0.055, 0.022), random.choice([0xFFC93C, 0xFF8A3C, 0xFFFFFF]), "gloss", heading)
        school.ball(
            add(place, around(0.11, 0, 137 * index - 90)), (0.025, 0.05, 0.006), 0xFFE9A8, "gloss", heading, detail=8
        )
    return node


def orrery() -> Node:
    node = shell(0x2B2160, 0x0B0B26, "glow")
    random = Random(4)
    for index in range(160):
        wall = 90 * (index % 4)
        node.ball(
            add(around(0.99, random.uniform(0.2, 1.95), wall), around(random.uniform(-1, 1), 0, wall + 90)),
            random.uniform(0.004, 0.011),
            0xFFF6DC,
            "glow",
            detail=4,
        )
    node.ball((0, 0, 0), (0.42, 0.12, 0.42), BRASS, "metal", detail=24)
    node.rod((0, 0, 0), (0, 0.9, 0), 0.035, BRASS, "metal", 0.015)
    node.ball(
        (0, 1.1, 0),
        0.2,
        lambda _, normal: mix(srgb(0xFF9F3C), srgb(0xFFF2B8), 0.5 + 0.5 * normal[1]),
        "glow",
        detail=24,
    )
    for radius, size, color, tilt, start in (
        (0.38, 0.055, 0xD9775A, 18, 60),
        (0.58, 0.09, 0x5AA0E8, -14, 170),
        (0.8, 0.11, 0xE8CFA0, 24, 290),
    ):
        plane = node.child((0, 1.1, 0), fixed(turn((1, 0, radius * 3 - 1.5), tilt)))
        plane.ring((0, 0, 0), radius, 0.007, BRASS)
        planet = plane.child(spin=circling(start, 1 if size > 0.1 else 2))
        planet.ball((radius, 0, 0), size, color, detail=18)
        if size > 0.1:
            planet.ring((radius, 0, 0), 0.17, 0.012, 0xF5E6C8, "matte", turn((1, 0, 1), 30))
    return node


def cube_frame() -> Node:
    """The floor and the struts, which stand in every space."""
    node = Node()
    node.box((0, -0.06, 0), (2.16, 0.12, 2.16), 0x3A3128, "gloss")
    node.box((0, 2.04, 0), (2.12, 0.08, 2.12), 0x3A3128, "gloss")
    for x in (-1, 1):
        for z in (-1, 1):
            node.box((x, 1, z), (0.07, 2, 0.07), BRASS, "metal")
    return node
