# shellcheck shell=bash
# Sourced from the repository's root: lists the source files of each language. It does not ask git, so that it works
# in a source archive too.

# find_sources FOLDER GLOB...: leaves out build output, and tests/compat, which is never edited.
find_sources() {
    local glob names=(-false)
    for glob in "${@:2}"; do
        names+=(-o -name "$glob")
    done
    find "$1" \( -name .git -o -name artifacts -o -name node_modules -o -path ./tests/compat \) -prune \
        -o -type f \( "${names[@]}" \) -print | sort
}

shell_sources() {
    printf '%s\n' oriel test .ci/run bench/run
    find_sources . '*.sh'
}

# Custom materials in examples and tests are left out: a .compiled file holds a hash of its source, spacing included.
glsl_sources() {
    find_sources src/Oriel/Shaders '*.glsl' '*.vert' '*.frag' '*.comp'
}

c_sources() {
    find_sources . '*.c' '*.h'
}

python_sources() {
    find_sources . '*.py'
}

all_sources() {
    shell_sources
    find_sources . '*.cs' '*.glsl' '*.vert' '*.frag' '*.comp' '*.c' '*.h' '*.py' '*.js' '*.mjs'
}
