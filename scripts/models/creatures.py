"""The whale and the robot. Both face +Z."""

import math
from collections.abc import Callable

from shapes import Node
from vectors import Quat, Vec, add, mix, rotate, spline, srgb, step, sub, turn

X: Vec = (1, 0, 0)
Y: Vec = (0, 1, 0)
Z: Vec = (0, 0, 1)


def sway(axis: Vec, middle: float, reach: float, beats: int = 1, delay: float = 0) -> Callable[[float], Quat]:
    return lambda share: turn(axis, middle + reach * math.sin(math.tau * (beats * share - delay)))


def whale_section(along: float) -> tuple[Vec, float]:
    """The centre and the radius of the body, from the tail at 0 to the nose at 1."""
    radius = spline([0.06, 0.13, 0.26, 0.42, 0.55, 0.61, 0.61, 0.56, 0.46], along) * math.sqrt(
        max(0, 1 - max(0, (along - 0.84) / 0.16) ** 2)
    )
    return (0, spline([0.36, 0.2, 0.1, 0.04, 0, -0.02, -0.04, -0.06, -0.05], along), 4 * along - 2.2), radius


def whale_body(node: Node, start: float, end: float, pivot: Vec) -> None:
    def point(u: float, v: float) -> Vec:
        centre, radius = whale_section(min(1, max(0, start + (end - start) * math.sin(v * math.pi / 2))))
        return sub(add(centre, (radius * math.cos(math.tau * u), 0.92 * radius * math.sin(math.tau * u), 0)), pivot)

    def skin(place: Vec, normal: Vec) -> Vec:
        along = (place[2] + pivot[2] + 2.2) / 4
        centre, radius = whale_section(min(1, max(0, along)))
        height = (place[1] + pivot[1] - centre[1]) / (radius + 1e-3)
        waterline = -0.55 + 0.38 * step(0.35, 0.85, along)
        pleats = 1 - 0.3 * step(0.4, 0.6, along) * step(0.3, 1, math.cos(24 * math.atan2(normal[1], normal[0])))
        belly = mix(srgb(0x7F9CC0), srgb(0xF4F1E6), pleats)
        return mix(
            belly,
            mix(srgb(0x4C7FC0), srgb(0x27457E), step(-0.2, 0.9, height)),
            step(waterline - 0.04, waterline + 0.04, height),
        )

    node.sheet(point, 72, round(10 + 40 * (end - start)), skin, "gloss")


def fin(node: Node, side: float, length: float, width: float, sweep: float) -> None:
    def point(u: float, v: float) -> Vec:
        v = min(1, max(0, v))
        chord = width * math.sqrt(max(0, 1 - v**1.6)) * (0.55 + 0.45 * step(0, 0.35, v))
        return (
            side * length * v,
            0.16 * chord * math.cos(math.tau * u),
            side * chord * math.sin(math.tau * u) - sweep * v * v,
        )

    node.sheet(
        point, 16, 14, lambda _, normal: mix(srgb(0xE9ECEB), srgb(0x33589A), step(-0.9, -0.3, normal[1])), "gloss"
    )


def whale() -> Node:
    root = Node(travel=lambda share: (0, 0.1 * math.sin(math.tau * share), 0), spin=sway(X, 0, 2.5, delay=0.3))
    waist = whale_section(0.36)[0]
    tail_end = whale_section(0)[0]
    whale_body(root, 0.345, 1, (0, 0, 0))
    tail = root.child(waist, sway(X, 0, 4))
    whale_body(tail, 0, 0.375, waist)
    flukes = tail.child(sub(tail_end, waist), sway(X, 28, 16, delay=0.12))
    flukes.ball((0, 0, 0), (0.08, 0.058, 0.14), 0x33589A, "gloss")
    tail.ball(sub((0, 0.38, -1.02), waist), (0.03, 0.2, 0.11), 0x27457E, "gloss", turn(X, -50))
    for side in (-1, 1):
        fin(flukes, side, 0.78, 0.27, 0.42)
        fin(root.child((side * 0.48, -0.24, 0.62), sway(Z, -side * 32, side * 11, delay=0.2)), side, 1.25, 0.2, 0.6)
        root.ball((side * 0.512, -0.02, 1.2), 0.052, 0x0C1220, "gloss")
        root.ball((side * 0.553, 0.002, 1.22), 0.014, 0xFFFFFF, "glow")
    return root


def robot() -> Node:
    shell = 0xF08A3C
    trim = 0xF5EFE4
    visor = 0x1B2330
    light = 0x8CF0FF
    root = Node()
    body = root.child((0, 0.3, 0), sway(Z, -9, 3))
    body.ball((0, 0.17, 0), (0.17, 0.2, 0.14), shell, "gloss", detail=32, roundness=0.65)
    body.ball((0, 0.17, 0.115), (0.1, 0.11, 0.035), trim, "gloss", detail=24, roundness=0.6)
    body.ball((0, 0.2, 0.145), (0.03, 0.03, 0.012), light, "glow")
    body.rod((0, 0.35, 0), (0, 0.44, 0), 0.045, visor, "metal")
    head = body.child((0, 0.42, 0), sway(Z, -8, 5, delay=0.15))
    head.ball((0, 0.15, 0), (0.21, 0.155, 0.17), trim, "gloss", detail=36, roundness=0.6)
    head.ball((0, 0.15, 0.115), (0.165, 0.105, 0.07), visor, "gloss", detail=32, roundness=0.5)
    head.rod((0, 0.3, 0), (0, 0.41, 0), 0.008, visor, "metal")
    head.ball((0, 0.42, 0), 0.028, shell, "gloss")
    head.tube(lambda v: (0.07 * (v - 0.5), 0.1 + 0.05 * (v - 0.5) ** 2, 0.186), lambda _: 0.005, light, "glow", 8, 6)
    for side in (-1, 1):
        head.ball((side * 0.07, 0.165, 0.18), (0.025, 0.035, 0.01), light, "glow", detail=16)
        head.ball((side * 0.21, 0.15, 0), (0.03, 0.065, 0.065), shell, "gloss", detail=16)
        root.rod((side * 0.08, 0.05, 0), (side * 0.08, 0.34, 0), 0.032, visor, "metal")
        root.ball((side * 0.085, 0.04, 0.025), (0.065, 0.042, 0.095), shell, "gloss", detail=16, roundness=0.7)
        arm = body.child((side * 0.17, 0.28, 0), sway(Z, 112, 16, beats=3) if side > 0 else sway(Z, -18, 3))
        elbow = (0.0, -0.15, 0.0)
        hand = add(elbow, rotate((0, -0.13, 0), turn(Z, side * 40)))
        arm.ball((0, 0, 0), 0.05, trim, "gloss")
        arm.rod((0, 0, 0), elbow, 0.022, visor, "metal")
        arm.ball(elbow, 0.028, visor, "metal")
        arm.rod(elbow, hand, 0.022, visor, "metal")
        arm.ball(hand, (0.052, 0.056, 0.035), trim, "gloss", detail=16)
    return root
