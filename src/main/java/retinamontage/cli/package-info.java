/**
 * The command line: one picocli class for each subcommand, over {@code retinamontage.workflow}.
 *
 * <p>Internal: the commands and options are fixed, the classes are not.
 */
package retinamontage.cli;
