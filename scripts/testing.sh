# shellcheck shell=bash
# Sourced from the repository's root by ./test and by each lane: the lists of lanes, and how results are counted.
# shellcheck disable=SC2034 # the scripts that source this file use its variables
#
# A lane is a script, scripts/lanes/NAME.sh. It installs what it needs, and reports through `check` and `run_tests`.
# Its arguments are the patterns that ./test was given.

source scripts/vulkan.sh
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1

# The lanes of ./test and of ./test --platforms. The longest comes first, since two run at a time.
quick_lanes=(suite window linters compat)
platform_lanes=(monado mesa22 three packages api-reference)

# The values of the xUnit trait "Runtime" that each lane runs. The suite runs every test that no listed lane claims.
declare -A claimed_runtimes=(
    [window]=Desktop
    [monado]='Monado StartsMonado'
    [three]=Chromium
)

results=$PWD/artifacts/test-results

# One line for each result: Pass, Fail or Skip, and then its name. Lanes that run side by side append to it.
tally=$results/tally

test_runner=(dotnet artifacts/bin/Oriel.Tests/release/Oriel.Tests.dll -noLogo -noColor)

# The runner's options for the patterns of this run. begin_test_lane fills it.
name_filter=()

# record Pass|Fail|Skip NAME
record() {
    echo "$1 $2" >>"$tally"
}

# check NAME COMMAND...: counts a command as one test. As in Automake, the exit status 77 means that it skipped.
check() {
    local status=0
    echo "== $1"
    "${@:2}" || status=$?
    case $status in
        0) record Pass "$1" ;;
        77) record Skip "$1" ;;
        *) record Fail "$1" ;;
    esac
}

# begin_check_lane PATTERN...: starts a lane that has no xUnit tests, which patterns therefore never select.
begin_check_lane() {
    (($# == 0)) || exit 0
}

# begin_test_lane FILTER... -- PATTERN...: starts a lane of xUnit tests. If the patterns select none of the tests that
# the filter picks, the lane ends here, before it installs anything.
begin_test_lane() {
    local filter=() pattern selected
    while [[ $1 != -- ]]; do
        filter+=("$1")
        shift
    done
    shift
    (($#)) || return 0

    for pattern; do
        name_filter+=(-method "*$pattern*")
    done
    selected=$("${test_runner[@]}" -list methods/json "${filter[@]}" "${name_filter[@]}")
    [[ $selected != '[]' ]] || exit 0
}

# run_tests NAME FILTER... -- WRAPPER...: runs the tests that the filter picks, under a wrapper command such as env.
run_tests() {
    local name=$1 report=$results/$1.xml filter=() status=0
    shift
    while [[ $1 != -- ]]; do
        filter+=("$1")
        shift
    done
    shift

    rm -f "$report"
    "$@" "${test_runner[@]}" "${filter[@]}" "${name_filter[@]}" -result-xml "$report" || status=$?

    local outcomes
    outcomes=$(read_outcomes "$report")
    if [[ $outcomes ]]; then
        # One write for each line, so that the lines of two lanes cannot be mixed.
        grep --line-buffered . <<<"$outcomes" >>"$tally"
    elif ((${#name_filter[@]} == 0)); then
        record Fail "$name: no test ran"
    fi
    if ((status != 0)) && ! grep --quiet '^Fail' <<<"$outcomes"; then
        record Fail "$name: the test runner ended with status $status"
    fi
}

# read_outcomes REPORT: prints a line of the tally for each test in an xUnit XML report, if there is one.
read_outcomes() {
    { grep --only-matching --no-messages '<test [^>]*>' "$1" || true; } |
        sed -En 's/.* name="([^"]*)".* result="(Pass|Fail|Skip)".*/\2 \1/p' |
        sed 's/\\&quot;/"/g'
}

# ORIEL_ALLOW_SKIPS is for a CI service that lacks the public data sets.
skips_fail() {
    [[ ${CI:-} && ! ${ORIEL_ALLOW_SKIPS:-} ]]
}

# summarise TALLY: names the failures and prints the counts. Its status is that of the whole run.
summarise() {
    local passed failed skipped
    passed=$(grep --count '^Pass' "$1" || true)
    failed=$(grep --count '^Fail' "$1" || true)
    skipped=$(grep --count '^Skip' "$1" || true)

    sed -n 's/^Fail /failed: /p' "$1"
    if skips_fail; then
        sed -n 's/^Skip /skipped, which fails when CI is set: /p' "$1"
    fi
    echo "$passed passed, $failed failed, $skipped skipped"
    ((failed == 0)) || return 1
    ((skipped == 0)) || ! skips_fail
}

# Most tests draw small pictures with many pipelines, so lavapipe would spend most of its time optimising shaders.
without_shader_optimiser=(env GALLIVM_PERF=nopt)
