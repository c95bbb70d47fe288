# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the project's root.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD
cache=$root/.cache
jobs=$(getconf _NPROCESSORS_ONLN)

say() { printf '== %s\n' "$*" >&2; }

die() {
	printf '%s: %s\n' "${0##*/}" "$*" >&2
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Runs a command, and shows its output only if it fails.
quietly() {
	local output
	output=$("$@" 2>&1) || {
		printf '%s\n' "$output" >&2
		die "failed: $*"
	}
}

# Installs those of the Debian or Ubuntu packages that are missing. Elsewhere it trusts that their
# equivalents are there.
need() {
	command -v dpkg-query >/dev/null || return 0
	local package missing=()
	for package in "$@"; do
		[ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	say "installing ${missing[*]}"
	# One unreachable source among several must not stop the installation.
	as_root apt-get update -qq >/dev/null 2>&1 || true
	quietly without_starting_services env DEBIAN_FRONTEND=noninteractive \
		apt-get install -y --no-install-recommends "${missing[@]}"
}

# Debian starts a server as it installs it, nginx on every interface. The tests start their own.
without_starting_services() {
	local policy=/usr/sbin/policy-rc.d status=0
	if [ -e "$policy" ]; then
		as_root "$@"
		return
	fi
	printf '#!/bin/sh\nexit 101\n' | as_root install -m 755 /dev/stdin "$policy"
	as_root "$@" || status=$?
	as_root rm "$policy"
	return "$status"
}

need_compiler() { need php-cli php-dev gcc make libxxhash-dev; }

# The project's files that match the patterns, committed or not.
project_files() {
	local file
	git ls-files --cached --others --exclude-standard -- "$@" | LC_ALL=C sort -u |
		while read -r file; do
			[ ! -e "$file" ] || printf '%s\n' "$file"
		done
}

# The C files that need no PHP.
core_sources() { printf '%s\n' ring.c ring/*.c hash/*.c layout/*.c serverlist/*.c; }

# Makes the folder a fresh copy of the project.
copy_project() {
	rm -rf "$1"
	mkdir -p "$1"
	project_files | tar -c -T - | tar -x -C "$1"
}

# Builds the extension in a folder; further arguments go to configure.
build_in() (
	cd "$1"
	shift
	quietly phpize
	quietly ./configure "$@"
	quietly make -j"$jobs"
)

# Runs phpt tests in the current folder. A skipped test fails the run, and so does running none.
run_phpt() {
	local log status=0 passed failed skipped
	log=$(mktemp)
	NO_INTERACTION=1 php run-tests.php -q -j"$jobs" --show-diff --set-timeout 300 --no-progress \
		-g FAIL,BORK,WARN,LEAK,SKIP -W "$log" -d "extension=$PWD/modules/chash.so" "$@" |
		sed '/^=\{20,\}/,/^=\{20,\}/{/^\(PHP\|ZEND\|INI\|More\|CWD\|Extra\|VALGRIND\)/d}' || status=$?
	passed=$(grep -c '^PASSED' "$log") || true
	skipped=$(grep -c '^SKIPPED' "$log") || true
	failed=$(($(wc -l <"$log") - passed - skipped))
	rm -f "$log"
	echo "$passed passed, $failed failed, $skipped skipped"
	[ "$status" = 0 ] && [ "$passed" -gt 0 ] && [ "$failed" = 0 ] && [ "$skipped" = 0 ]
}

# Installs one package, given as name:version, in .cache/composer/NAME. Fails if it cannot be had.
composer_tool() {
	local folder=$cache/composer/${1%:*}
	mkdir -p "$folder"
	[ -d "$folder/vendor/${1%:*}" ] ||
		COMPOSER_ALLOW_SUPERUSER=1 composer require --no-interaction --quiet -d "$folder" "$1" >/dev/null 2>&1
}
