"""The little vector and colour maths that the models need."""

import math

Vec = tuple[float, float, float]
Quat = tuple[float, float, float, float]


def add(a: Vec, b: Vec) -> Vec:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2])


def sub(a: Vec, b: Vec) -> Vec:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def times(a: Vec, factor: float) -> Vec:
    return (a[0] * factor, a[1] * factor, a[2] * factor)


def cross(a: Vec, b: Vec) -> Vec:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def unit(a: Vec) -> Vec:
    return times(a, 1 / (math.hypot(*a) or 1))


def mix(a: Vec, b: Vec, share: float) -> Vec:
    return add(a, times(sub(b, a), share))


def step(start: float, end: float, value: float) -> float:
    share = min(1.0, max(0.0, (value - start) / (end - start)))
    return share * share * (3 - 2 * share)


def turn(axis: Vec, degrees: float) -> Quat:
    half = math.radians(degrees) / 2
    return (*times(unit(axis), math.sin(half)), math.cos(half))


def rotate(point: Vec, rotation: Quat) -> Vec:
    twice = times(cross(rotation[:3], point), 2)
    return add(add(point, times(twice, rotation[3])), cross(rotation[:3], twice))


def around(radius: float, height: float, degrees: float) -> Vec:
    return (radius * math.sin(math.radians(degrees)), height, radius * math.cos(math.radians(degrees)))


def srgb(code: int) -> Vec:
    def linear(shift: int) -> float:
        value = (code >> shift & 255) / 255
        return value / 12.92 if value <= 0.04045 else math.pow((value + 0.055) / 1.055, 2.4)

    return (linear(16), linear(8), linear(0))


def spline(values: list[float], share: float) -> float:
    """A Catmull-Rom curve through evenly spaced values."""
    place = min(share, 1 - 1e-9) * (len(values) - 1)
    index = int(place)
    t = place % 1
    a, b, c, d = (values[min(max(index + offset, 0), len(values) - 1)] for offset in (-1, 0, 1, 2))
    return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))
