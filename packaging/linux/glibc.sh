#!/bin/sh
# Usage: glibc.sh PROGRAM
# Prints the oldest glibc that the program runs on.
set -eu
objdump -p "$1" | grep -o 'GLIBC_[0-9.][0-9.]*' | cut -d_ -f2 | sort -V | tail -n 1
