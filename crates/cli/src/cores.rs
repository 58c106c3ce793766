//! How many threads to use where none are asked for.

use std::num::NonZero;

/// Slurm sets the first only with `--cpus-per-task`. The second is the job's share of the node.
const ALLOTMENTS: [&str; 2] = ["SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"];

/// The cores that this process may use: by its affinity, the quota of its container, and its Slurm job.
///
/// Not every Slurm cluster binds a job to its cores, so the affinity alone may show the whole node.
pub fn cores() -> usize {
    let available = std::thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN);
    let allotted = ALLOTMENTS.iter().find_map(|name| std::env::var(name).ok()?.parse().ok());
    available.min(allotted.unwrap_or(available)).get()
}
