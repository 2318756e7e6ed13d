package retinamontage.matching;

/** The stages that an ablation can leave out, to measure what each one earns. */
enum Stage {
  /** Without it, a candidate keeps the affinity that its inliers gave it. */
  WEIGHT_COST,
  /** Without them, the cascade ends with its top level. */
  LOWER_LEVELS,
  /** Without it, candidates rank by their own affinities. */
  EIGENVECTOR,
  /** Without it, each seed is a single candidate. */
  CASCADE,
  /** Without it, the best hypotheses are neither regrown nor merged. */
  LOCAL_SEARCH,
  /** Without it, the best seed is the answer; with no model, the best hypothesis is. */
  PROPAGATION
}
