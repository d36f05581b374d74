"""A skinned avatar that ends below the waist, with whole eyeballs, teeth and a tongue inside its head. It faces +Z."""

import math
from collections.abc import Callable

from creatures import X, Y, Z, sway
from shapes import Node, Weights
from vectors import Quat, Vec, add, mix, spline, srgb, step, sub, times, turn

SKIN = 0xE8A884
HAIR = 0x4A2418
JUMPER = 0x1F8A96
TRIM = 0xF4E9D2
HEAD: Vec = (0, 1.6, 0.01)


class Rig:
    """Adds joints by their places in the model, and remembers their numbers."""

    def __init__(self, body: Node) -> None:
        self.body = body

    def joint(self, name: str, parent: int | None, place: Vec, spin: Callable[[float], Quat]) -> int:
        holder, origin = (self.body, (0.0, 0.0, 0.0)) if parent is None else self.body.joints[parent]
        node = holder.child(sub(place, origin), spin)
        node.name = name
        self.body.joints.append((node, place))
        return len(self.body.joints) - 1


def between(first: int, second: int, share: float) -> Weights:
    return [(first, 1 - share), (second, share)]


def face(body: Node) -> None:
    def blush(place: Vec, _: Vec) -> Vec:
        cheek = math.dist((abs(place[0]), place[1], place[2]), add(HEAD, (0.075, -0.045, 0.1)))
        return mix(srgb(0xE57F70), srgb(SKIN), step(0, 0.05, cheek))

    body.ball(HEAD, (0.125, 0.14, 0.125), blush, detail=48, roundness=0.92)
    body.ball(add(HEAD, (0, -0.022, 0.126)), (0.017, 0.015, 0.016), 0xE39776, detail=18)
    for side in (-1, 1):
        eye = add(HEAD, (side * 0.048, 0.012, 0.1))
        body.ball(eye, 0.028, 0xFFFFFF, "gloss", detail=24)
        body.ball(add(eye, (side * 0.002, 0, 0.0215)), (0.0155, 0.0165, 0.008), 0x2F6B45, "gloss", detail=18)
        body.ball(add(eye, (side * 0.002, 0, 0.0268)), (0.0085, 0.009, 0.004), 0x080808, "gloss")
        body.ball(
            add(HEAD, (side * 0.052, 0.056, 0.112)),
            (0.026, 0.0055, 0.008),
            HAIR,
            rotation=turn((0, side, -0.3 * side), 24),
        )
        body.ball(add(HEAD, (side * 0.125, -0.01, 0)), (0.014, 0.03, 0.022), SKIN, detail=15)

    def lip(along: float) -> Vec:
        x = 0.076 * (along - 0.5)
        return add(HEAD, (x, -0.07 + 11 * x * x, 0.1125 - 1.6 * x * x))

    body.tube(lip, lambda along: 0.001 + 0.004 * math.sin(math.pi * min(1, max(0, along))), 0x8E2F35, rows=14)
    for height in (-0.058, -0.078):
        for tooth in range(10):
            angle = (tooth - 4.5) * 19
            place = (0.046 * math.sin(math.radians(angle)), height, 0.04 + 0.052 * math.cos(math.radians(angle)))
            body.ball(
                add(HEAD, place), (0.0075, 0.009, 0.004), 0xFFFFFF, "gloss", turn(Y, angle), detail=9, roundness=0.5
            )
    body.ball(add(HEAD, (0, -0.08, 0.04)), (0.03, 0.009, 0.04), 0xC8404F)


def hair(body: Node) -> None:
    def cap(u: float, v: float) -> Vec:
        around = math.tau * u
        fringe = 0.98 + 0.12 * math.sin(around + 0.3) + 1.35 * step(0.75, -0.55, math.cos(around))
        down = fringe * (1 - v)
        size = 1 + 0.11 * step(0, 0.12, v) + 0.014 * math.sin(22 * around) * math.sin(down) * step(0, 0.2, v)
        return add(
            HEAD,
            (
                0.127 * size * math.sin(down) * math.sin(around),
                0.14 * size * math.cos(down),
                0.127 * size * math.sin(down) * math.cos(around),
            ),
        )

    body.sheet(cap, 88, 20, HAIR, "gloss")
    body.ball(add(HEAD, (0, 0.155, -0.075)), (0.058, 0.054, 0.058), HAIR, "gloss", detail=24)
    body.ring(add(HEAD, (0, 0.128, -0.06)), 0.047, 0.008, 0xF2B134, "matte", turn(X, -30))


def hand(body: Node, wrist: Vec, side: int) -> None:
    """It lies along the arm, with its palm to the front."""

    def at(along: float, across: float) -> Vec:
        return add(wrist, (side * along, across, 0))

    body.ball(at(0.045, 0), (0.055, 0.042, 0.019), SKIN, detail=18, roundness=0.8)
    fingers = [
        (at(0.08, across), at(0.08 + length, across * 1.75))
        for across, length in ((0.028, 0.068), (0.009, 0.077), (-0.01, 0.07), (-0.028, 0.052))
    ]
    for root, tip in [*fingers, (at(0.03, 0.025), at(0.068, 0.082))]:
        body.rod(root, tip, 0.0115, SKIN, end_radius=0.0098)
        body.ball(tip, 0.0098, SKIN, detail=10)


def arm(rig: Rig, chest: int, side: int) -> None:
    """It is bound stretched out sideways. The right one waves."""
    body = rig.body
    waves = side < 0
    shoulder, elbow, wrist = ((side * reach, 1.345, 0.0) for reach in (0.165, 0.41, 0.63))
    name = "right" if waves else "left"
    upper = rig.joint(f"{name}-shoulder", chest, shoulder, sway((0, 0.5, 1), 32, 3, 3) if waves else sway(Z, -69, 2))
    lower = rig.joint(f"{name}-elbow", upper, elbow, sway(Z, -108, 15, 3) if waves else sway(Y, -38, 5, delay=0.2))
    palm = rig.joint(f"{name}-wrist", lower, wrist, sway(Z, 0, 14, 3, 0.12) if waves else sway(X, 50, 6))

    def bind(place: Vec) -> Weights:
        reach = abs(place[0])
        if reach < 0.3:
            return between(chest, upper, step(0.1, 0.22, reach))
        return (
            between(upper, lower, step(0.36, 0.46, reach))
            if reach < 0.55
            else between(lower, palm, step(0.61, 0.65, reach))
        )

    def sleeve(place: Vec, _: Vec) -> Vec:
        return mix(srgb(JUMPER), srgb(TRIM), step(0.575, 0.585, abs(place[0])))

    body.bind = bind
    start = (side * 0.09, 1.345, 0.0)
    body.tube(
        lambda v: mix(start, wrist, v),
        lambda v: spline([0.056, 0.058, 0.051, 0.045, 0.043, 0.039, 0.031], min(1, max(0, v)))
        * (1 - step(0.975, 1, v)),
        sleeve,
        rows=48,
        detail=20,
    )
    hand(body, wrist, side)


def avatar() -> Node:
    body = Node()
    rig = Rig(body)
    hips = rig.joint("hips", None, (0, 0.9, 0), sway(Z, 0, 1.5))
    chest = rig.joint("chest", hips, (0, 1.2, 0), sway(Y, 0, 4, delay=0.3))
    head = rig.joint("head", chest, (0, 1.47, 0), sway((0.2, 0.4, 1), 2, 6, delay=0.15))

    def trunk(u: float, v: float) -> Vec:
        v = min(1, max(0, v))
        radius = spline([0.135, 0.14, 0.135, 0.13, 0.14, 0.158, 0.168, 0.15, 0.045], v) * math.sqrt(
            step(0, 0.1, v) + 1e-6
        )
        return (
            radius * math.sin(math.tau * u),
            spline([0.68, 0.76, 0.88, 1.0, 1.1, 1.21, 1.31, 1.39, 1.44], v),
            0.7 * radius * math.cos(math.tau * u),
        )

    def knit(place: Vec, _: Vec) -> Vec:
        band = step(1.175, 1.185, place[1]) * step(1.245, 1.235, place[1])
        return mix(srgb(JUMPER), srgb(TRIM), band)

    body.bind = lambda place: between(hips, chest, step(0.9, 1.25, place[1]))
    body.sheet(trunk, 40, 96, knit)
    body.ring((0, 1.435, 0), 0.05, 0.014, TRIM, "matte")
    body.bind = lambda place: between(chest, head, step(1.42, 1.5, place[1]))
    body.tube(lambda v: add((0, 1.4, 0), times(Y, 0.12 * v)), lambda _: 0.04, SKIN, rows=4, detail=18)
    body.bind = lambda _: [(head, 1.0)]
    face(body)
    hair(body)
    for side in (-1, 1):
        arm(rig, chest, side)
    return body
