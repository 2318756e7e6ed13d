package retinamontage.oct;

/** Which way the B-scans of a volume run over the fundus, where no header says it. */
public enum Direction {
  /** Both ways are tried. */
  AUTO,
  /** The first B-scan is the top one. */
  DOWN,
  UP
}
