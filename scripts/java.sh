# shellcheck shell=sh
# Finds Java for the launcher and the scripts. Each function says what to do if it fails.

java_mend="install a JDK of version 17 or newer (on Debian: sudo apt-get install default-jdk-headless), or set JAVA_HOME to one"

fail() {
    echo "wavedrive: $1" >&2
    return 1
}

# Sets $java.
find_java() {
    java=${JAVA_HOME:+$JAVA_HOME/bin/}java
    command -v "$java" >/dev/null || fail "Java was not found${JAVA_HOME:+ in JAVA_HOME=$JAVA_HOME}; $java_mend" || return 1
    # A JDK's release file spares starting it just to ask.
    release=$(dirname "$(readlink -f "$(command -v "$java")" 2>/dev/null)")/../release
    version=$({ grep '^JAVA_VERSION=' "$release" 2>/dev/null || "$java" -version 2>&1; } |
        sed -n 's/^[^"]*"\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p' | head -n 1)
    [ "${version:-0}" -ge 17 ] || fail "Java ${version:-of unknown version} is too old; $java_mend"
}

find_compiler() {
    command -v "${java}c" >/dev/null || fail "this Java has no compiler, which the build needs; $java_mend"
}
