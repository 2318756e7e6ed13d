package retinamontage.eye;

import retinamontage.core.Choices;

/** How a montage lays the curved retina flat. */
public enum Projection {
  /** Keeps angles and so the shapes of small things, as ultra-widefield cameras do. */
  STEREOGRAPHIC,
  /** Keeps areas (Lambert's azimuthal projection): every pixel covers as much retina. */
  EQUAL_AREA,
  /** The reference field's own pixels, continued past its rim. */
  REFERENCE,
  /** The retinal chart: keeps distances and directions from its centre (azimuthal equidistant). */
  CHART;

  /** The name in options and files, such as "equal-area". */
  public String label() {
    return Choices.label(this);
  }
}
