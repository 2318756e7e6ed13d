/**
 * Reads and writes images, landmarks, tables, overlays and registration files. Readers turn every
 * fault of a file into an {@link retinamontage.core.InputException} and open no window.
 *
 * <p>Internal, except for the types in the signatures of {@code retinamontage.workflow}.
 */
package retinamontage.io;
