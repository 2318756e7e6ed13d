/**
 * The Fiji commands: one SciJava command for each menu entry, with its dialog, macro options and
 * recording. It may use every package but {@code cli}, and leaves the work to {@code workflow}.
 *
 * <p>Internal: the menu entries, macro keys and outputs are fixed, the classes are not.
 */
package retinamontage.fiji;
