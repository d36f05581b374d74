# shellcheck shell=bash
# Sourced by the other scripts: installs Debian packages that are missing, and says so.

# as_root COMMAND...
as_root() {
    if ((EUID == 0)); then
        "$@"
    else
        sudo "$@"
    fi
}

# run_apt ARGUMENT...: waits for any other script's apt-get, since apt fails if it finds its own lock taken.
run_apt() {
    as_root flock --close /var/lib/apt env DEBIAN_FRONTEND=noninteractive apt-get "$@" </dev/null
}

# Makes sure that apt has package lists, which a fresh container has not.
need_apt_lists() {
    # shellcheck disable=SC2016 # $(REPO_URI) is apt's placeholder
    [[ $(apt-get indextargets --format '$(REPO_URI)') ]] || run_apt -qq update >&2
}

# The main Debian archive, as apt knows it. Security updates have another label.
debian_mirror() {
    # shellcheck disable=SC2016 # $(REPO_URI) is apt's placeholder
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

is_installed() {
    [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

install_packages() {
    # One unreachable source fails the update, although the others may have the packages.
    run_apt -qq update || true
    run_apt install --yes --no-install-recommends "$@"
}

# need_packages PACKAGE...: fails, after saying what to install, if it cannot install them.
need_packages() {
    local package log missing=()
    if ! command -v apt-get >/dev/null; then
        echo "oriel: this is not Debian or Ubuntu, so install the equivalents of these yourself" \
            "if they are missing: $*" >&2
        return 0
    fi
    for package; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    echo "oriel: installing ${missing[*]}" >&2
    if ! log=$(install_packages "${missing[@]}" 2>&1); then
        tail -n 5 <<<"$log" >&2
        echo "oriel: that failed. As root, run: apt-get install ${missing[*]}" >&2
        return 1
    fi
}
