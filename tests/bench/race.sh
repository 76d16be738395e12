# What the bash scripts that time whole programs share. They work in a scratch folder.
cd "$(mktemp -d)"
trap 'rm -rf "$PWD"' EXIT

UNTIMED=999999999

quietly() { "$@" >log 2>&1 || { cat log >&2 && exit 1; }; }

# faster VARIABLE COMMAND...: keeps the least time there, in microseconds. It starts as $UNTIMED.
faster() {
    rm -f log # since emptying a file can wait for the disk
    local start=${EPOCHREALTIME/[.,]/}
    quietly "${@:2}"
    (($1 = (start = ${EPOCHREALTIME/[.,]/} - start) < $1 ? start : $1))
}
