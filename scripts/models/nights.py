"""A glade by night, and the fireflies that light it."""

import math
from random import Random

import props
from creatures import Y
from shapes import Node
from vectors import Quat, around, mix, srgb, turn


def glade() -> Node:
    node = Node()
    random = Random(8)
    node.sheet(
        lambda u, v: (60 * u - 30, 0, 24 - 60 * v),
        60,
        60,
        lambda place, _: mix(
            srgb(0x4E7D3C), srgb(0x7FA654), 0.5 + 0.5 * math.sin(1.7 * place[0] + 2 * math.sin(1.1 * place[2]))
        ),
    )
    for index in range(17):
        x, _, z = around(random.uniform(4, 6) + index * 0.5, 0, 70 + index * 137.5 % 220)
        props.tree(node, (x, 0, z - 3), random.uniform(3.2, 5.5), (0x2F6B35, 0x9CCB58), random, clumps=8)
    for _ in range(45):
        x = random.uniform(-4.5, 4.5)
        z = random.uniform(-8, -0.6)
        size = random.uniform(0.08, 0.26)
        node.rod((x, 0, z), (x, 1.3 * size, z), 0.24 * size, 0xF1EADB, end_radius=0.17 * size)
        node.ball(
            (x, 1.35 * size, z),
            (size, 0.42 * size, size),
            random.choice([0xD8483C, 0xF2B134, 0xEFE3CF]),
            "gloss",
            detail=15,
        )
    for _ in range(14):
        size = random.uniform(0.15, 0.45)
        node.ball(
            (random.uniform(-6, 6), 0, random.uniform(-10, -3.5)),
            (size * 1.4, size, size),
            0x9A9A94,
            rotation=turn(Y, random.uniform(0, 180)),
            roundness=0.8,
        )
    return node


def swarm(centre: tuple[float, float], turns: int, random: Random) -> Node:
    def spin(share: float) -> Quat:
        return turn(Y, 360 * turns * share)

    node = Node((centre[0], 0, centre[1]), spin=spin)
    for _ in range(16):
        place = around(random.uniform(0.3, 2.2), 0.12 + 1.7 * random.random() ** 2.5, random.uniform(0, 360))
        color = random.choice([0xFFD25A, 0xFFB347, 0xD6FF6B, 0x7FE8FF])
        node.child(place).light = (srgb(color), 0.1, 1.1)
        node.ball(place, 0.011, color, "glow", detail=6)
    return node


def fireflies() -> Node:
    """256 lights, in swarms that circle both ways."""
    node = Node()
    random = Random(2)
    node.children = [
        swarm((2.7 * (index % 4 - 1.5), -2 - 2.4 * (index // 4)), random.choice([-3, -2, 2, 3]), random)
        for index in range(16)
    ]
    return node
