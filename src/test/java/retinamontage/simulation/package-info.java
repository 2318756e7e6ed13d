/** Simulated photographs with known geometry, for tests, benchmarks and {@code test-images/}. */
package retinamontage.simulation;
