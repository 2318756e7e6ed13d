/**
 * The command line: picocli's model of each command in {@code option}, and the function that is
 * bound to it. It may use every package but {@code fiji}, and leaves the work to {@code workflow}.
 *
 * <p>Internal: the commands and options are fixed, the classes are not.
 */
package retinamontage.cli;
