#!/bin/sh
# Denoises a folder in 16 shards, with a GPU for each.
#
#   sbatch denoise.sbatch PHOTOS RESTORED [OPTIONS]
#   sbatch --array=3,7 denoise.sbatch PHOTOS RESTORED    # runs two shards again
#
# For another number of shards, give --array=0-(N-1) and set SHARDS=N. It is not taken from the
# size of the array, so that a shard keeps its files when it is run again alone.
#SBATCH --array=0-15
#SBATCH --gres=gpu:1
#SBATCH --cpus-per-task=8
#SBATCH --mem=16G
#SBATCH --output=denoise-%A_%a.log
set -eu
photos=${1:?name the folder of pictures}
restored=${2:?name the folder for the results}
shift 2

# Where Slurm does not enforce --mem through cgroups, Java would see the whole node.
export QWSNM_JAVA_OPTS="-Xmx$((${SLURM_MEM_PER_NODE:-16384} * 3 / 4))m ${QWSNM_JAVA_OPTS:-}"
exec qwsnm denoise "$photos" -o "$restored" --device all --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-16}" --json "$@" \
  >"denoise-${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.json"
