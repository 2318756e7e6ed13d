/**
 * Progress, cancelling, parallel loops and the exceptions that reach users. It uses no other
 * package.
 *
 * <p>Internal, except for the types in the signatures of {@code retinamontage.workflow}.
 */
package retinamontage.core;
