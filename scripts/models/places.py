"""Places at the size of a person, and the doorways between them."""

import math
from random import Random

from dioramas import Y, fixed
from props import BRASS, WALNUT, Blot, arch_outline, armchair, bookcase, floor_lamp, flower, shaded, tree
from shapes import Node
from vectors import Vec, add, around, mix, srgb, step, times, turn

DOOR_WIDTH = 1.2
DOOR_HEIGHT = 2.15


def arch() -> Node:
    """The opening: a flat mesh, for a portal."""
    node = Node()
    node.sheet(lambda u, v: times(arch_outline(1 - u, DOOR_WIDTH, DOOR_HEIGHT), v), 48, 1, 0xFFFFFF)
    return node


def arch_frame() -> Node:
    node = Node()
    node.tube(
        lambda v: arch_outline(v, DOOR_WIDTH + 0.06, DOOR_HEIGHT + 0.03), lambda _: 0.055, BRASS, "metal", rows=48
    )
    node.ball((0, DOOR_HEIGHT + 0.04, 0.04), (0.08, 0.11, 0.05), 0x5CD6C0, "gloss", detail=16)
    return node


def garden() -> Node:
    """A path leads from the origin along -Z."""
    node = Node()
    random = Random(5)
    haze = srgb(0xDCEBF0)

    def ground(x: float, z: float) -> Vec:
        return (x, step(7, 45, math.hypot(x, z)) * (2.6 + 1.8 * math.sin(0.17 * x + 1) * math.cos(0.13 * z)), z)

    def path_x(z: float) -> float:
        return 0.6 * math.sin(0.45 * z)

    def lawn(place: Vec) -> Vec:
        green = mix(srgb(0x5C9A3F), srgb(0x93C255), 0.5 + 0.5 * math.sin(1.3 * place[0] + math.sin(0.9 * place[2]) * 2))
        return mix(green, srgb(0xA9C7B8), step(8, 45, math.hypot(place[0], place[2])))

    trees = [
        (-1.9, -4.6, 3.6),
        (2.3, -6.5, 4.2),
        (-0.6, -13.0, 4.5),
        (-4.8, -8.0, 4.0),
        (5.0, -11.0, 5.0),
        (4.2, -3.0, 3.2),
        (-5.0, -2.5, 3.4),
        (-8.0, -14.0, 5.5),
    ]
    blots: list[Blot] = [(x, z, 0.36 * height) for x, z, height in trees]
    node.sheet(
        lambda u, v: ground(math.sinh(7.4 * u - 3.7) * 2.5, -4 - math.sinh(7.4 * v - 3.7) * 2.5),
        56,
        56,
        shaded(lawn, blots),
    )
    node.sheet(
        lambda u, v: around(90 * math.cos(2 * v - 0.43), 90 * math.sin(2 * v - 0.43), -360 * u),
        16,
        20,
        lambda place, _: mix(haze, srgb(0x5E9FE3), step(0, 36, place[1])),
        "glow",
    )
    for index, (x, z, height) in enumerate(trees):
        tree(
            node,
            ground(x, z),
            height,
            (0xD9608C, 0xFFD3E0) if index % 3 == 0 else (0x2F6B35, 0x9CCB58),
            random,
            clumps=14,
        )
    for index in range(16):
        z = -0.35 - 0.62 * index
        node.ball(
            ground(path_x(z), z),
            (0.36, 0.035, 0.24),
            random.choice([0xD8D0C0, 0xC4BBA8]),
            rotation=turn(Y, random.uniform(-25, 25)),
            roundness=0.7,
        )
    for _ in range(190):
        z = -0.3 - 8 * random.random() ** 1.5
        x = path_x(z) + random.choice([-1, 1]) * random.uniform(0.55, 2.6)
        flower(node, ground(x, z), random.uniform(0.16, 0.36), random.choice([0xFFFFFF, 0xFFD84D, 0xF0608A, 0x9C7AF0]))
    return node


def library() -> Node:
    """A room of 7 m by 6 m, from the origin along -Z."""
    node = Node()
    random = Random(6)

    def carpet(place: Vec) -> Vec:
        return srgb(0x8C2F2F) if abs(place[0]) < 1.9 and -4.6 < place[2] < -1 else srgb(0x8A5F3A)

    node.panel(
        (0, 0, -3),
        (3.5, 0, 0),
        (0, 0, -3),
        shaded(carpet, [(-0.7, -2.9, 0.55), (0.9, -3.1, 0.55), (0.1, -3.3, 0.3)]),
        "gloss",
        cells=44,
    )
    node.panel((0, 3.2, -3), (3.5, 0, 0), (0, 0, 3), 0xE0C9A0)
    node.panel((0, 1.6, -6), (3.5, 0, 0), (0, 1.6, 0), 0x2F5550)
    for side in (-1, 1):
        node.panel((side * 3.5, 1.6, -3), (0, 0, side * 3), (0, 1.6, 0), 0x2F5550)
        bookcase(node.child((side * 3.3, 0, -3.6), fixed(turn(Y, -side * 90))), (0, 0, 0), 3.4, 7, random)
        bookcase(node, (side * 1.55, 0, -5.8), 3, 7, random)
    armchair(node.child((-0.7, 0, -2.9), fixed(turn(Y, 30))), 0xD9A441)
    armchair(node.child((0.9, 0, -3.1), fixed(turn(Y, -30))), 0x2F6B6B)
    floor_lamp(node, (0.1, 0, -3.4))
    return node


def kiosk() -> Node:
    """A tiny building, 2 m square, on a paved round."""
    node = Node()
    node.sheet(
        lambda u, v: around(9 * (1 - v) ** 2, 0, 360 * u),
        48,
        28,
        shaded(lambda place: mix(srgb(0xCFC6B8), srgb(0x2A3247), step(2, 7, math.hypot(*place))), [(0, 0, 1.6)]),
    )
    node.box((0, 1.3, 0), (2, 2.6, 2), 0xE8E0D0)
    node.box((0, 2.65, 0), (2.3, 0.1, 2.3), WALNUT)
    node.rod((0, 2.7, 0), (0, 3.3, 0), 1.12, 0x3F7A78, "gloss", 0, 24)
    node.ball((0, 3.34, 0), 0.09, BRASS, "metal")
    for quarter in range(4):
        node.box(around(math.sqrt(2), 1.3, 45 + 90 * quarter), (0.16, 2.6, 0.16), WALNUT)
    return node


def hall() -> Node:
    """One bay of a corridor: 3 m wide, 3 m high, and 4 m long from the origin along -Z."""
    node = Node()
    for x in range(6):
        for z in range(8):
            node.panel(
                (0.5 * x - 1.25, 0, -0.25 - 0.5 * z),
                (0.25, 0, 0),
                (0, 0, -0.25),
                0xE8E0D0 if (x + z) % 2 else 0x2A3247,
                "gloss",
            )
    node.panel((0, 3, -2), (1.5, 0, 0), (0, 0, 2), 0xE8E0D0)
    node.tube(lambda v: add(arch_outline(v, 2.8, 2.9), (0, 0, -3.85)), lambda _: 0.13, 0xE8E0D0, rows=48, detail=14)
    node.rod((0, 3, -2), (0, 2.6, -2), 0.008, BRASS, "metal")
    node.ball((0, 2.5, -2), 0.13, 0xFFEFC8, "glow", detail=20)
    for side in (-1, 1):
        node.panel((side * 1.5, 1.5, -2), (0, 0, side * 2), (0, 1.5, 0), 0x3F7A78)
        node.box((side * 1.48, 0.2, -2), (0.04, 0.4, 4), 0xE8E0D0)
    for height, depth, size in (
        (0.6, -2, (0.06, 0.06, 2.66)),
        (2.3, -2, (0.06, 0.06, 2.66)),
        (1.45, -0.7, (0.06, 1.7, 0.06)),
        (1.45, -3.3, (0.06, 1.7, 0.06)),
    ):
        node.box((1.48, height, depth), size, BRASS, "metal")
    node.ball((-1.1, 0.2, -3.1), (0.2, 0.24, 0.2), 0xB86F4B, detail=16)
    tree(node, (-1.1, 0.4, -3.1), 1.0, (0x2F6B35, 0x9CCB58), Random(7))
    return node
