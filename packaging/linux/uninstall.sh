#!/bin/sh
# Usage: uninstall.sh PREFIX
set -eu
cd "$1"
for program in vipterm vipctl; do
	rm -f bin/$program share/man/man1/$program.1.gz \
		share/bash-completion/completions/$program share/zsh/site-functions/_$program share/fish/vendor_completions.d/$program.fish
done
rm -f share/applications/vipterm.desktop share/metainfo/org.vipterm.vipterm.metainfo.xml share/icons/hicolor/*/apps/vipterm.*
rm -rf share/doc/vipterm
