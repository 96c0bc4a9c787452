#!/bin/sh
# Usage: stage.sh FOLDER
# Lays out all that is installed, as it goes under /usr or ~/.local.
# The Makefile sets LDFLAGS and TAGS.
set -eu
umask 022
share=$1/share
rm -rf "${1:?}/bin" "$share"

install -D -m 755 -t "$1/bin" bin/vipterm bin/vipctl
install -D -m 644 -t "$share/applications" packaging/linux/vipterm.desktop
install -D -m 644 -t "$share/metainfo" packaging/linux/*.metainfo.xml
install -D -m 644 -t "$share/icons/hicolor/scalable/apps" packaging/vipterm.svg
install -D -m 644 -t "$share/icons/hicolor/256x256/apps" packaging/vipterm.png
packaging/docs.sh "$share/doc/vipterm"
cp LICENSE "$share/doc/vipterm/copyright" # where Debian looks for it

for program in vipterm vipctl; do
	go run -tags "manual,$TAGS" -ldflags "$LDFLAGS" "./cmd/$program" "$share"
done
gzip -9n "$share"/man/man1/*.1
chmod -R go+rX "$1"
