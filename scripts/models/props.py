"""Things that furnish several places."""

import math
from collections.abc import Callable
from random import Random

from shapes import Node
from vectors import Vec, add, around, mix, srgb, step, times

BRASS = 0xD9AE5F
WALNUT = 0x6B4429
Blot = tuple[float, float, float]


def shaded(color: Callable[[Vec], Vec], blots: list[Blot]) -> Callable[[Vec, Vec], Vec]:
    """Paint for the ground, darkened within each (x, z, radius) where something stands on it."""
    return lambda place, _: times(
        color(place),
        math.prod(
            0.35 + 0.65 * step(0.25 * radius, 1.25 * radius, math.hypot(place[0] - x, place[2] - z))
            for x, z, radius in blots
        ),
    )


def tree(node: Node, foot: Vec, height: float, leaves: tuple[int, int], random: Random, clumps: int = 9) -> None:
    lean = random.uniform(-0.1, 0.1)

    def trunk(v: float) -> Vec:
        return add(foot, times((lean * math.sin(3 * v), 0.7 * v - 0.03, 0), height))

    def foliage(place: Vec, normal: Vec) -> Vec:
        return mix(
            srgb(leaves[0]),
            srgb(leaves[1]),
            step(-0.7, 1.3, 0.5 * normal[1] + 3 * ((place[1] - foot[1]) / height - 0.65)),
        )

    node.tube(trunk, lambda v: height * (0.05 - 0.025 * v), WALNUT, rows=5, detail=8)
    for clump in range(clumps):
        rise = clump / clumps
        centre = add(trunk(1), times(around(0.24 * math.sqrt(1 - rise), 0.28 * rise - 0.1, clump * 137.5), height))
        node.ball(centre, times((1, 0.82, 1), height * random.uniform(0.13, 0.18)), foliage)


def flower(node: Node, foot: Vec, height: float, color: int) -> None:
    top = add(foot, (0, height, 0))
    node.rod(foot, top, height * 0.025, 0x4C8A3A, detail=4)
    node.ball(top, (height * 0.2, height * 0.15, height * 0.2), color, detail=6)


def bookcase(node: Node, foot: Vec, width: float, shelves: int, random: Random) -> None:
    """It faces +Z."""
    pitch = 0.34
    node.box(add(foot, (0, shelves * pitch / 2, -0.12)), (width, shelves * pitch, 0.02), 0x2E1C10)
    for side in (-1, 1):
        node.box(add(foot, (side * width / 2, shelves * pitch / 2, 0)), (0.04, shelves * pitch + 0.04, 0.28), WALNUT)
    for shelf in range(shelves + 1):
        node.box(add(foot, (0, shelf * pitch + 0.015, 0)), (width, 0.03, 0.26), WALNUT)
        left = 0.03 - width / 2
        while shelf < shelves and left < width / 2 - 0.13:
            thick = random.uniform(0.045, 0.09)
            tall = random.uniform(0.19, 0.28)
            color = random.choice([0xB5432E, 0x2F6B6B, 0xD9A441, 0xE8DCC8, 0x34487A, 0x7A3050])
            node.box(
                add(foot, (left + thick / 2, shelf * pitch + 0.03 + tall / 2, 0)), (thick - 0.004, tall, 0.18), color
            )
            left += thick


def armchair(node: Node, color: int) -> None:
    node.ball((0, 0.27, 0.02), (0.3, 0.13, 0.3), color, detail=24, roundness=0.4)
    node.ball((0, 0.55, -0.25), (0.3, 0.34, 0.09), color, detail=24, roundness=0.5)
    node.ball((0.04, 0.5, -0.11), (0.14, 0.13, 0.06), 0xE8C872, detail=16, roundness=0.6)
    for side in (-1, 1):
        node.ball((side * 0.31, 0.36, 0), (0.07, 0.2, 0.3), color, detail=20, roundness=0.5)
        for depth in (-0.22, 0.22):
            node.rod((side * 0.28, 0, depth), (side * 0.27, 0.2, depth), 0.016, WALNUT, end_radius=0.026)


def floor_lamp(node: Node, foot: Vec) -> None:
    node.ball(foot, (0.13, 0.03, 0.13), BRASS, "metal")
    node.rod(foot, add(foot, (0, 1.2, 0)), 0.012, BRASS, "metal")
    node.rod(
        add(foot, (0, 1.12, 0)),
        add(foot, (0, 1.38, 0)),
        0.2,
        lambda place, _: mix(srgb(0xFFEFC8), srgb(0xF5B866), (place[1] - foot[1] - 1.12) / 0.26),
        "glow",
        0.11,
        20,
    )
    node.ball(add(foot, (0, 1.38, 0)), (0.11, 0.004, 0.11), 0xFFF6DC, "glow", detail=20)


def arch_outline(share: float, width: float, height: float) -> Vec:
    """Around a doorway that stands on y = 0, from its right foot to its left."""
    if 0.25 <= share <= 0.75:
        angle = math.tau * (share - 0.25)
        return (width / 2 * math.cos(angle), height - width / 2 + width / 2 * math.sin(angle), 0)
    return (math.copysign(width / 2, 0.5 - share), (height - width / 2) * 4 * min(share, 1 - share), 0)
