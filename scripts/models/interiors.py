"""The room of the avatar example."""

import math
from random import Random

import props
from creatures import X, Y
from shapes import Node
from vectors import Vec, add, around, mix, srgb, step, turn

HEIGHT = 2.8


def wall(node: Node, centre: Vec, width: float, degrees: float, low: float = 0, high: float = HEIGHT) -> None:
    """Panelled below, and painted above. Unturned, it faces +Z."""
    for bottom, top, depth, color in (
        (0, 0.14, 0.15, 0xF1EADB),
        (0.14, 0.86, 0.11, 0x35575C),
        (0.86, 0.92, 0.15, 0xF1EADB),
        (0.92, HEIGHT, 0.1, 0xD9B596),
    ):
        bottom = max(bottom, low)
        top = min(top, high)
        if top > bottom:
            node.box(
                add(centre, (0, (bottom + top) / 2, 0)), (width, top - bottom, depth), color, rotation=turn(Y, degrees)
            )


def fern(node: Node, foot: Vec, random: Random) -> None:
    node.rod(foot, add(foot, (0, 0.42, 0)), 0.14, 0xB9603E, end_radius=0.2, detail=24)
    node.ball(add(foot, (0, 0.4, 0)), (0.19, 0.02, 0.19), 0x3A2A20)
    for index in range(26):
        degrees = index * 137.5
        rise = random.uniform(0.2, 1.15)
        tip = add(foot, around(random.uniform(0.2, 0.42) * (1.3 - 0.6 * rise), 0.45 + rise, degrees))
        node.rod(add(foot, (0, 0.4, 0)), tip, 0.006, 0x3D6B33, detail=5)
        node.ball(
            tip,
            (0.085, 0.008, 0.15),
            random.choice([0x2F7A3C, 0x4C9A45, 0x266436]),
            "gloss",
            turn((math.cos(math.radians(degrees)), 1.2, -math.sin(math.radians(degrees))), degrees % 70 - 50),
        )


def parlour() -> Node:
    """Its mirror hangs at z = -1.5, and its lamp stands at (1.62, 1.5).

    The sun comes through blinds in the wall at x = -2.2.
    """
    node = Node()
    random = Random(3)
    for board in range(26):
        for start, end in ((-1.6, -0.6 + board % 3 * 0.8), (-0.595 + board % 3 * 0.8, 2.7)):
            node.box(
                (-2.2 + 0.18 * board, -0.02, (start + end) / 2),
                (0.176, 0.04, end - start),
                random.choice([0x8A5A36, 0x9C6A40, 0xAB7747]),
                "gloss",
            )
    node.box((0, -0.04, 0.5), (4.6, 0.04, 4.4), 0x2A1A10)
    node.box((0, HEIGHT + 0.05, 0.5), (4.8, 0.1, 4.5), 0xF1EADB)
    wall(node, (0, 0, -1.56), 4.6, 0)
    wall(node, (0, 0, 2.6), 4.6, 180)
    wall(node, (2.3, 0, 0.5), 4.3, -90)
    for middle, width, low, high in (
        (-1.1, 1.0, 0, HEIGHT),
        (1.95, 1.5, 0, HEIGHT),
        (0.3, 1.8, 0, 0.92),
        (0.3, 1.8, 2.55, HEIGHT),
    ):
        wall(node, (-2.25, 0, middle), width, 90, low, high)
    for slat in range(9):
        node.box((-2.25, 1.03 + 0.18 * slat, 0.3), (0.1, 0.012, 1.8), 0xF1EADB, rotation=turn((0, 0, 1), 12))
    for post in (-0.6, 0.3, 1.2):
        node.box((-2.25, 1.73, post), (0.14, 1.66, 0.05), 0xF1EADB)

    for centre, size in (
        ((0, 2.27, -1.49), (2.0, 0.07, 0.07)),
        ((0, 0.53, -1.49), (2.0, 0.07, 0.07)),
        ((-0.965, 1.4, -1.49), (0.07, 1.8, 0.07)),
        ((0.965, 1.4, -1.49), (0.07, 1.8, 0.07)),
    ):
        node.box(centre, size, 0xD9A441, "metal")

    def weave(place: Vec, _: Vec) -> Vec:
        return mix(srgb(0xA63D40), srgb(0xE9D8B4), step(0.5, 0.8, math.sin(21 * math.hypot(place[0], place[2] - 0.3))))

    node.sheet(lambda u, v: add((0, 0, 0.3), around(1.15 * (1 - v), 0.006, 360 * u)), 64, 60, weave)
    node.ball((1.62, 0.01, 1.5), (0.17, 0.025, 0.17), 0xD9A441, "metal", detail=24)
    node.rod((1.62, 0, 1.5), (1.62, 1.42, 1.5), 0.012, 0xD9A441, "metal")
    node.ring((1.62, 1.62, 1.5), 0.25, 0.008, 0xD9A441, rotation=turn(X, 90))
    fern(node, (1.4, 0, -1.1), random)
    fern(node, (-1.6, 0, 2.05), random)
    props.armchair(node.child((0.2, 0, 1.85), lambda _: turn(Y, 170)), 0xD98E32)
    props.bookcase(node.child((1.3, 0, 2.4), lambda _: turn(Y, 180)), (0, 0, 0), 1.2, 3, random)
    props.bookcase(node.child((2.08, 0, 0.3), lambda _: turn(Y, -90)), (0, 0, 0), 1.4, 6, random)
    return node
