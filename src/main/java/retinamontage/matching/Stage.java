package retinamontage.matching;

/** The stages that an ablation can leave out, to measure what each one earns. */
enum Stage {
  /** Without it, a candidate keeps the affinity that its landings gave it. */
  WEIGHT_COST,
  /** Without them, the cascade ends with its top level. */
  LOWER_LEVELS,
  /** Without it, candidates rank by their own affinities. */
  EIGENVECTOR,
  /** Without it, each seed is a single candidate. */
  CASCADE,
  /** Without it, the race's finalists are neither regrown nor grafted. */
  LOCAL_SEARCH,
  /** Without it, the best seed is the answer; with no model, the race's winner is. */
  PROPAGATION
}
