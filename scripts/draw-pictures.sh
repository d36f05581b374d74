#!/usr/bin/env bash
# Draws the pictures of the README and the docs again. Needs ImageMagick.
set -euo pipefail
cd "$(dirname "$0")/.."
pictures=docs/pictures
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$pictures"

./oriel render demo --size 1400x760 -o "$work/demo.png"
for example in magic-door portal-basic portal-corridor portal-cube portal-grid grading; do
    ./oriel render "$example" --size 720x540 -o "$work/$example.png"
done
for picture in "$work"/*.png; do convert "$picture" -quality 90 -sampling-factor 1x1 "$pictures/$(basename "$picture" .png).jpg"; done

# Each place, over an enlarged part of the lamp's edge.
for place in forward subpass separate; do
    ./oriel render grading --grading "$place" --size 480x400 -o "$work/$place.png"
    convert "$work/$place.png" \( +clone -crop 60x25+272+228 +repage -scale 800% \) -append "$work/$place.png"
done
convert "$work"/{forward,subpass,separate}.png -bordercolor white -border 2x0 +append -quality 92 -sampling-factor 1x1 "$pictures/grading-places.jpg"
