# Sets level to this processor's instruction set, and native to the name of the build that suits it and the C library.
# Both are empty where there is no such build.
level= native=
flags=" $(grep -s -m 1 '^flags' /proc/cpuinfo || true) "
has() {
    for flag; do
        case $flags in *" $flag "*) ;; *) return 1 ;; esac
    done
}
if has avx2 fma bmi1 bmi2 f16c abm movbe && libc=$(getconf GNU_LIBC_VERSION 2> /dev/null); then
    level=x86-64-v3
    if has avx512f avx512bw avx512cd avx512dq avx512vl; then level=x86-64-v4; fi
    native=ratehpc-$level-glibc-${libc#* }
fi
