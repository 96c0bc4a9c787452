#!/bin/sh
# Draws vipterm.png and vipterm.ico again after a change to vipterm.svg.
set -eu
cd "$(dirname "$0")"
../scripts/need.sh icons
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for size in 016 024 032 048 064 256; do
	rsvg-convert --width $size --height $size --output "$work/$size.png" vipterm.svg
done
cp "$work/256.png" vipterm.png
convert "$work"/*.png vipterm.ico
