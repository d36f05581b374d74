# shellcheck shell=bash
# Sourced by the other scripts: installs Debian packages that are missing, and says so.

# as_root COMMAND...
as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Makes sure that apt has package lists, which a fresh container has not.
need_apt_lists() {
    # shellcheck disable=SC2016 # $(REPO_URI) is apt's placeholder
    [[ $(apt-get indextargets --format '$(REPO_URI)') ]] || as_root apt-get -qq update >&2
}

# The main Debian archive, as apt knows it. Security updates have another label.
debian_mirror() {
    # shellcheck disable=SC2016 # $(REPO_URI) is apt's placeholder
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

# need_packages PACKAGE...: fails, after saying what to install, if it cannot install them.
need_packages() {
    local package log missing=()
    if ! command -v apt-get >/dev/null; then
        echo "oriel: this is not Debian or Ubuntu, so install the equivalents of these yourself if they are missing: $*" >&2
        return 0
    fi
    for package; do
        [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    echo "oriel: installing ${missing[*]}" >&2
    if ! log=$({ as_root apt-get -qq update || true; } 2>&1 &&
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${missing[@]}" 2>&1 </dev/null); then
        tail -n 5 <<<"$log" >&2
        echo "oriel: that failed. As root, run: apt-get install ${missing[*]}" >&2
        return 1
    fi
}
