#!/usr/bin/env bash
# Draws the pictures of the README and the docs again, after installing what that needs.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/vulkan.sh
source scripts/vulkan.sh
need_packages imagemagick xvfb xauth xdotool
use_vulkan
pictures=docs/pictures
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$pictures"

# save QUALITY NAME ARGUMENT...: writes what ImageMagick makes of the arguments, as a JPEG without chroma subsampling.
save() {
    convert "${@:3}" -quality "$1" -sampling-factor 1x1 "$pictures/$2.jpg"
}

side_by_side=(-bordercolor white -border 2x0 +append)

./oriel render demo --size 1400x760 -o "$work/demo.png"
save 90 demo "$work/demo.png"
for example in magic-door portal-basic portal-corridor portal-cube portal-grid \
    grading avatar-mirror fireflies planets starter; do
    ./oriel render "$example" --size 720x540 -o "$work/$example.png"
    save 90 "$example" "$work/$example.png"
done

dotnet build samples/FirstProgram --configuration Release --verbosity quiet -p:RunAnalyzers=false
first_program=$PWD/artifacts/bin/FirstProgram/release/FirstProgram.dll
(cd "$work" && dotnet "$first_program")
convert "$work/first.png" -resize 512 "$work/first-program.png"
save 90 first-program "$work/first-program.png"

# Each grading stage, over an enlarged part of the lamp's edge.
for stage in forward subpass separate; do
    ./oriel render grading --grading "$stage" --size 480x400 -o "$work/$stage.png"
    convert "$work/$stage.png" \( +clone -crop 60x25+272+228 +repage -scale 800% \) -append "$work/$stage.png"
done
save 92 grading-places "$work"/{forward,subpass,separate}.png "${side_by_side[@]}"

# A virtual wall that stands between the simulated room's furniture and its real wall.
cat >"$work/wall.json" <<'SCENE'
{
  "camera": { "position": [0, 1.6, 0], "lookAt": [-0.75, 1.15, -2], "fovY": 56 },
  "grading": { "tonemap": "none" },
  "objects": [
    { "shape": "quad", "size": [12, 8], "position": [0, 1, -2.78], "material": { "color": "#f2b134", "unlit": true } }
  ]
}
SCENE
for mode in soft refined guided; do
    ./oriel render "$work/wall.json" --environment simulated --occlusion "$mode" \
        --time 2.9 --frames 12 --size 600x560 -o "$work/$mode.png"
done
save 92 occlusion-modes "$work"/{soft,refined,guided}-0011.png "${side_by_side[@]}"

# The avatar's face and hand in each mode, closer and fainter than in the example.
close_camera='"camera": { "position": [-0.6, 1.56, 0.45], "lookAt": [0.39, 1.57, -2.25], "fovY": 13 },'
sed -e "s#models/#$PWD/examples/models/#" \
    -e 's/"opacity": 0.8/"opacity": 0.6/' \
    -e "s/\"camera\".*/$close_camera/" \
    examples/avatar-mirror.json >"$work/close.json"
for samples in 1 4; do
    for mode in blend masked custom-depth translucent; do
        ./oriel render "$work/close.json" --transparency "$mode" --msaa "$samples" --size 360x320 -o "$work/$mode.png"
    done
    convert "$work"/{blend,masked,custom-depth,translucent}.png -bordercolor white -border 2 +append \
        "$work/modes-$samples.png"
done
save 95 avatar-modes "$work"/modes-{1,4}.png -append

# The viewer, paused, with soft occlusion right of the line.
# shellcheck disable=SC2016 # the inner shell expands these
xvfb-run --auto-servernum --server-args '-screen 0 1280x800x24' bash -c '
    ./oriel view demo --time 0.6 &
    window=$(xdotool search --sync --onlyvisible --name " - Oriel")
    click() {
        xdotool mousemove "$1" "$2" sleep 0.2 mousedown 1 sleep 0.2 mouseup 1 sleep 0.2
    }
    xdotool windowfocus "$window" sleep 0.3 key space c
    click 1170 232
    click 1130 334
    xdotool mousemove 1100 700 sleep 8
    import -silent -window root "$1"
    xdotool key ctrl+q
    wait' bash "$work/viewer.png"
save 92 viewer "$work/viewer.png"
