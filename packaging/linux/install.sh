#!/bin/sh
# Usage: install.sh STAGE PREFIX
set -eu
mkdir -p "$2"
prefix=$(cd "$2" && pwd)

# install, unlike cp, can replace a program that is running.
(cd "$1" && find . -type f) | while read -r file; do
	mode=644
	[ ! -x "$1/$file" ] || mode=755
	install -D -m $mode "$1/$file" "$prefix/$file"
done

# A desktop may not have PREFIX/bin on its path. The first sed quotes the path for Exec, the second for sed.
program=$(printf '%s\n' "$prefix/bin/vipterm" | sed -e 's/["`$\\]/\\&/g; s/\\/&&/g; s/%/%%/g' -e 's/[\\&|]/\\&/g')
sed -i "s|^Exec=vipterm|Exec=\"$program\"|" "$prefix/share/applications/vipterm.desktop"
touch "$prefix/share/icons/hicolor" # desktops then look for new icons

echo "Installed in $prefix."
case :$PATH: in
*:"$prefix/bin":*) ;;
*) echo "To start the programs from a shell, add $prefix/bin to PATH." ;;
esac
