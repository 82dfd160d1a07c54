# Sourced by the other scripts: `prepare NAME EXTRAS` makes the virtual environment NAME in the
# checkout, installs comincut into it, and sets $bin. It reinstalls when pyproject.toml changes.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

find_python() {
    local candidate
    for candidate in ${PYTHON:-python3 python python3.14 python3.13 python3.12 python3.11}; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "comincut needs Python 3.11 or later; set PYTHON to such an interpreter" >&2
    return 1
}

prepare() {
    local venv="$root/$1" wanted python
    bin="$venv/bin"
    wanted="$root $2 $(cksum <"$root/pyproject.toml")"
    [ "$(cat "$venv/installed" 2>/dev/null)" = "$wanted" ] && return
    python=$(find_python)
    echo "Setting up $1 (once)..." >&2
    "$python" -m venv "$venv"
    "$bin/python" -m pip install --quiet --disable-pip-version-check --editable "$root[$2]" >&2
    echo "$wanted" >"$venv/installed"
}
