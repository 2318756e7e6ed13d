#!/bin/sh
# Submits a batch to Slurm as a job array, and a job that merges the shards once all have ended:
#   docs/slurm-batch.sh STUDY OUTPUT SHARDS [OPTION...]
# The options go to `retina-montage batch`. Submit it again to resume.
# sbatch's own variables, such as SBATCH_PARTITION and SBATCH_ACCOUNT, apply.
set -eu

# What each shard asks for. Java sizes its heap from the job's memory.
cpus=${CPUS:-2}
memory=${MEMORY:-4G}
time=${TIME:-04:00:00}

usage() {
  echo "Usage: $0 STUDY OUTPUT SHARDS [OPTION...]" >&2
  exit 2
}

[ $# -ge 3 ] || usage
study=$1 output=$2 shards=$3
shift 3
case $shards in '' | 0* | *[!0-9]*) usage ;; esac

launcher=$(CDPATH='' cd -P -- "$(dirname -- "$0")/.." && pwd)/retina-montage
# Builds the program here, since compute nodes may have neither Maven nor a network.
"$launcher" --version >&2

# The job's script comes on standard input. All that it needs reaches it as arguments, which need
# no escaping, and which arrive even where SBATCH_EXPORT=NONE withholds the environment.
submit() {
  sbatch --parsable --cpus-per-task="$cpus" --mem="$memory" --time="$time" "$@" <<'JOB'
#!/bin/sh
shards=$1
export JAVA_HOME="$2" JAVA_OPTS="-XX:MaxRAM=${SLURM_MEM_PER_NODE}m $3" PATH="$4"
shift 4
if [ -n "${SLURM_ARRAY_TASK_ID:-}" ]; then
  exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards"
fi
exec "$@" --merge
JOB
}

set -- /dev/stdin "$shards" "${JAVA_HOME:-}" "${JAVA_OPTS:-}" "$PATH" \
  "$launcher" batch "$study" -o "$output" "$@"
array=$(submit --job-name=retina-montage --array="1-$shards" "$@")
# A shard with a bad eye exits with 4, so the merge waits for the shards' end, not their success.
merge=$(submit --job-name=retina-montage-merge --dependency="afterany:${array%%;*}" "$@")
echo "Submitted the shards as job $array and the merge as job $merge. Their logs are slurm-*.out."
