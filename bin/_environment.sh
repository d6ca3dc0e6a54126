# Sourced by the commands beside it. Sets $root and $python, and installs what the purpose in $needs lacks.

root=$(CDPATH='' cd -- "$bin/.." && pwd -P)
python="$root/.venv/bin/python"
export PYTHONUTF8=1
# Many processes start from this code, and each would otherwise compile all of it again.
unset PYTHONDONTWRITEBYTECODE

if [ "$(uname)" = Darwin ]; then
    # Homebrew's libraries are not on the default search path.
    export DYLD_FALLBACK_LIBRARY_PATH="${DYLD_FALLBACK_LIBRARY_PATH:-/opt/homebrew/lib:/usr/local/lib:/usr/lib}"
fi

find_python() {
    if [ -x "$python" ]; then
        echo "$python"
        return
    fi
    for name in python3 python3.11 python3.12 python3.13 python3.14 python; do
        if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$name"
            return
        fi
    done
    echo "Life Cabinet needs Python 3.11 or newer, and there is none on PATH." >&2
    return 1
}

installer=$(find_python)
"$installer" -S "$root/bin/_install.py" "$needs" >&2 </dev/null
