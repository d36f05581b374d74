#!/usr/bin/env python3
"""Builds the examples' models into examples/models. They are committed, so only someone who changes them runs this."""

from pathlib import Path

import avatars
import creatures
import dioramas
import glb
import interiors
import nights
import places

LOOP_SECONDS = {
    creatures.whale: 5,
    creatures.robot: 3,
    dioramas.reef: 12,
    dioramas.orrery: 24,
    avatars.avatar: 4,
    nights.fireflies: 90,
}
STILL = [
    dioramas.study,
    dioramas.grove,
    dioramas.cube_frame,
    places.arch,
    places.arch_frame,
    places.garden,
    places.library,
    places.kiosk,
    places.hall,
    interiors.parlour,
    nights.glade,
]

if __name__ == "__main__":
    folder = Path(__file__).resolve().parents[2] / "examples" / "models"
    for build in [*LOOP_SECONDS, *STILL]:
        glb.write(folder / f"{build.__name__.replace('_', '-')}.glb", build(), LOOP_SECONDS.get(build, 1))
