#!/bin/sh
# Installs the compiler that library(fdatalog) runs into .compiler. PYTHON=... names the interpreter.
set -eu
cd "$(dirname "$0")/.."

for python in ${PYTHON:-python3 python3.14 python3.13 python3.12 python3.11 python} ""; do
    if [ -n "$python" ] && "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then break; fi
done
if [ -z "$python" ]; then
    echo "fdatalog: Python 3.11 or later was not found, so only programs that have their __fdlcache__ will load." >&2
    echo "fdatalog: To compile others, install Python, and then run pack_rebuild(fdatalog)." >&2
    exit 0
fi

echo "Installing the fdatalog compiler"
# pack_install sets these for Prolog's own C code.
unset CC CXX CFLAGS CXXFLAGS LD LDFLAGS
if ! said=$({ "$python" -m venv --clear .compiler && .compiler/bin/pip install --disable-pip-version-check -e .; } 2>&1); then
    printf '%s\n' "$said" >&2
    rm -rf .compiler
    exit 1
fi
