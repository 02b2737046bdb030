# shellcheck shell=sh
# Finds and starts Java for the launchers and the scripts. A function that fails prints what the user should do.

java_advice="install Java 17 or newer (on Debian: sudo apt-get install default-jdk), or set JAVA_HOME to it"

fail() {
    echo "wavedrive: $1" >&2
    return 1
}

# Sets $java.
find_java() {
    java=${JAVA_HOME:+$JAVA_HOME/bin/}java
    command -v "$java" >/dev/null || fail "Java was not found${JAVA_HOME:+ in JAVA_HOME=$JAVA_HOME}; $java_advice" || return 1
    # Reading the JDK's release file is faster than starting Java to ask for its version.
    release=$(dirname "$(readlink -f "$(command -v "$java")" 2>/dev/null)")/../release
    version=$({ grep '^JAVA_VERSION=' "$release" 2>/dev/null || "$java" -version 2>&1; } |
        sed -n 's/^[^"]*"\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p' | head -n 1)
    [ "${version:-0}" -ge 17 ] || fail "Java ${version:-of unknown version} is too old; $java_advice"
}

find_compiler() {
    command -v "${java}c" >/dev/null || fail "this Java has no compiler, and the build needs a JDK; $java_advice"
}

# launch OPTIONS_FOLDER CLASS_PATH ARGUMENTS
launch() {
    options=$1 classes=$2 offline=''
    shift 2
    # In an ASCII locale Java 17 garbles a µ in an argument, and cannot open a file with one in its name.
    case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
        C | POSIX) export LC_ALL=C.UTF-8 ;;
    esac
    case ${1:-} in
        serve | dashboard) ;;
        *) offline=@$options/offline.options ;;
    esac
    terminal=false
    [ ! -t 2 ] || terminal=true
    # shellcheck disable=SC2086 # WAVEDRIVE_JAVA_OPTS holds several options.
    exec "$java" "@$options/jvm.options" ${offline:+"$offline"} -Dwavedrive.terminal=$terminal ${WAVEDRIVE_JAVA_OPTS:-} \
        -cp "$classes" org.wavedrive.cli.Main "$@"
}
