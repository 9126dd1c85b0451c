#!/usr/bin/env bash
# A real Slurm cluster of two nodes on this machine's loopback interface, for the integration tests.
#
#   apt-get install --no-install-recommends slurmctld slurmd slurm-client munge
#   eval "$(.ci/slurm-local.sh start)"    # as root; points this shell's Slurm clients and the tests at the cluster
#   .ci/slurm-local.sh stop
#
# Both may be repeated. For a second cluster, set OPTFARM_SLURM_DIR and OPTFARM_SLURM_PORT (the first of three ports).
set -euo pipefail

home=${OPTFARM_SLURM_DIR:-/tmp/optfarm-local-slurm}
port=${OPTFARM_SLURM_PORT:-26817}
nodes=(node1 node2)

# No setting of the caller's may send a client below to another cluster, or hide jobs from it.
unset "${!SLURM_@}" "${!SCANCEL_@}" "${!SINFO_@}" "${!SQUEUE_@}"
export SLURM_CONF=$home/slurm.conf

fail() {
  echo "slurm-local: $*" >&2
  exit 1
}

# within SECONDS COMMAND...: repeats the command until it succeeds.
within() {
  local deadline=$((SECONDS + $1))
  until "${@:2}"; do
    ((SECONDS < deadline)) || return 1
    sleep 0.2
  done
}

# Process ids are reused, so a daemon is known by its id together with this directory in its arguments.
is_running() { [[ -f $home/$1.process ]] && grep -qsaF -- "$home/" "/proc/$(<"$home/$1.process")/cmdline"; }
has_ended() { ! is_running "$1"; }
is_queue_empty() { [[ -z $(timeout 5 squeue --noheader) ]]; }

are_all_running() {
  local daemon
  for daemon in munge controller "${nodes[@]}"; do
    is_running "$daemon" || return 1
  done
}

is_up() {
  are_all_running &&
    [[ $(timeout 5 sinfo --noheader --Node --format=%T 2>/dev/null | grep -cxE 'idle|mixed|allocated') == "${#nodes[@]}" ]]
}

is_up_or_dead() { is_up || ! are_all_running; }

spawn() {
  setsid "${@:2}" </dev/null &>"$home/$1.log" &
  echo $! >"$home/$1.process"
  within 5 is_running "$1"
}

end() {
  local signal
  for signal in TERM KILL; do
    if is_running "$1"; then
      kill -s $signal "$(<"$home/$1.process")" || true
      within 15 has_ended "$1" || true
    fi
  done
  rm -f "$home/$1.process"
}

configure() {
  local host=${HOSTNAME%%.*} address=$1
  cat <<END
ClusterName=optfarm
SlurmUser=root
MailProg=/bin/true

# Listen on the host name's address alone, which is a loopback one.
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldHost=$host($address)
SlurmctldPort=$port

# cred_expire is also how long a requeued job waits: two minutes by default.
AuthInfo=socket=$home/munge.socket,cred_expire=10
SchedulerParameters=sched_interval=1,batch_sched_delay=0

StateSaveLocation=$home/state/controller
SlurmctldPidFile=$home/state/controller.pid
SlurmdSpoolDir=$home/state/%n
SlurmdPidFile=$home/state/%n.pid

# Without cgroups, and with more CPUs than the machine may have, so that jobs run side by side.
ProctrackType=proctrack/linuxproc
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
NodeName=DEFAULT CPUs=4 RealMemory=4096
NodeName=${nodes[0]} NodeHostname=$host NodeAddr=$address Port=$((port + 1))
NodeName=${nodes[1]} NodeHostname=$host NodeAddr=$address Port=$((port + 2))
PartitionName=test Nodes=ALL Default=YES
END
}

launch() {
  local address node
  read -r address _ < <(getent ahostsv4 "$HOSTNAME") || true
  [[ $address == 127.* ]] || fail "'$HOSTNAME' resolves to '$address', so Slurm would not listen on loopback alone."

  rm -rf "$home/state"
  install -d -m 755 "$home" "$home/state" "$home/state/controller" "${nodes[@]/#/$home/state/}"
  configure "$address" >"$SLURM_CONF"
  mungekey --create --keyfile="$home/state/munge.key"
  spawn munge munged --foreground --origin="$address" --socket="$home/munge.socket" \
    --key-file="$home/state/munge.key" --pid-file="$home/state/munge.pid" --seed-file="$home/state/munge.seed"
  within 15 test -S "$home/munge.socket" || return 1
  spawn controller slurmctld -D -f "$SLURM_CONF"
  for node in "${nodes[@]}"; do
    spawn "$node" slurmd -D -f "$SLURM_CONF" -N "$node"
  done
  within 60 is_up_or_dead && is_up
}

start() {
  local program
  ((EUID == 0)) || fail "Slurm's daemons must be started by root."
  for program in munged slurmctld slurmd sbatch; do
    command -v $program >/dev/null || fail "there is no $program. Install slurmctld, slurmd, slurm-client and munge."
  done

  if ! is_up; then
    stop
    launch || { stop; fail "the cluster did not come up. See $home/*.log."; }
  fi
  printf 'export SLURM_CONF=%q OPTFARM_TEST_SLURM_CONF=%q\n' "$SLURM_CONF" "$SLURM_CONF"
}

stop() {
  local daemon

  # A job's processes would outlive its node's daemon.
  if is_running controller; then
    timeout 10 scancel --partition=test || true
    within 40 is_queue_empty || true
  fi
  for daemon in "${nodes[@]}" controller munge; do
    end "$daemon"
  done
}

[[ $home == /* && $home != *[[:space:]]* ]] || fail "'$home' must be an absolute path without spaces."
[[ ! -e $home || (-O $home && ! -L $home) ]] || fail "'$home' is a link, or another user's."
[[ -f $SLURM_CONF || -z $(ls -A "$home" 2>/dev/null) ]] || fail "'$home' holds other files."
case ${1:-} in
  start | stop) "$1" ;;
  *) fail "usage: $0 start|stop" ;;
esac
