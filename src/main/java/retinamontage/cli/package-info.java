/**
 * The command line: one picocli class for each subcommand, and mixins for the options that they
 * share. It may use every package but {@code fiji}, and leaves the work to {@code workflow}.
 *
 * <p>Internal: the commands and options are fixed, the classes are not.
 */
package retinamontage.cli;
