#!/usr/bin/env bash
# Runs a command beside a real one-node Slurm on loopback, then stops the cluster. Needs root on Debian or Ubuntu.
#   tools/local-slurm.sh --install        install the packages
#   tools/local-slurm.sh bash             a shell in which sbatch and ratehpc submit work
# LOCAL_SLURM_SETTINGS may hold further lines for slurm.conf, such as MaxArraySize=2.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

if [ "${1:-}" = --install ]; then
    command -v slurmctld > /dev/null && command -v ip > /dev/null && exit
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends slurmctld slurmd slurm-client munge iproute2 > /dev/null
    exit
fi
[ $# -gt 0 ] || { echo "usage: $0 --install | COMMAND..." >&2; exit 2; }

# A network namespace of its own keeps the cluster's ports apart from any other Slurm.
if [ -z "${LOCAL_SLURM_INSIDE:-}" ]; then
    LOCAL_SLURM_INSIDE=1 exec unshare -n "$BASH" "$0" "$@"
fi
ip link set lo up
# Slurm resolves no name at all while 127.0.0.1 is the only address.
ip addr add 127.0.0.2/8 dev lo

home=$(mktemp -d)
chmod 755 "$home"
mkdir "$home/state" "$home/spool"
export SLURM_CONF=$home/slurm.conf
cat > "$SLURM_CONF" <<END
ClusterName=ratehpc
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$home/munge.sock
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=main Nodes=localhost Default=YES State=UP
${LOCAL_SLURM_SETTINGS:-}
END

daemons=()
stop() {
    for pid in "${daemons[@]}"; do
        kill "$pid" 2> /dev/null && wait "$pid" || true
    done
    rm -rf "$home"
}
trap stop EXIT
start() {
    "$@" > "$home/$1.log" 2>&1 &
    daemons=("$!" "${daemons[@]}")
}
wait_for() {
    for _ in $(seq 150); do
        "$@" && return
        sleep 0.2
    done
    tail -n 20 "$home"/*.log >&2
    echo "Slurm did not start." >&2
    exit 1
}
node_is_idle() { [ "$(timeout 3 sinfo -h -o %t 2> /dev/null)" = idle ]; }

mungekey -c -k "$home/munge.key"
start munged -F -f -S "$home/munge.sock" --key-file="$home/munge.key" --pid-file="$home/munged.pid" --seed-file="$home/munge.seed"
wait_for test -S "$home/munge.sock"
start slurmctld -D
start slurmd -D -N localhost
wait_for node_is_idle
"$@"
