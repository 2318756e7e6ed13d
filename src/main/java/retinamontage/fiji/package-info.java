/**
 * The Fiji commands: one {@link retinamontage.fiji.RetinaCommand} for each menu entry, over {@code
 * retinamontage.workflow}.
 *
 * <p>Internal: the menu entries, macro keys and outputs are fixed, the classes are not.
 */
package retinamontage.fiji;
