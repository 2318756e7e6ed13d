package retinamontage.workflow;

import retinamontage.core.InputException;

/**
 * The surface, shape and size of one list as a user typed them, where the empty text stands for a
 * value that is not given.
 */
public final class SurfaceOptions {
  private final String surface;
  private final String shape;
  private final String size;

  /**
   * Options that are not checked yet.
   *
   * @param surface as for {@link ImageSurface#named}
   * @param shape as for {@link ImageSurface#withShape}
   * @param size as for {@link PointsInput#withImageSize}
   */
  public SurfaceOptions(String surface, String shape, String size) {
    this.surface = surface;
    this.shape = shape;
    this.size = size;
  }

  /**
   * {@return the moving list's options, completed by the fixed list's} A surface of its own keeps
   * its own usual shape, and an image its own size.
   *
   * @param fixed the fixed list's options
   * @param moving the list that these options are for
   */
  public SurfaceOptions following(SurfaceOptions fixed, PointsInput moving) {
    return new SurfaceOptions(
        surface.isEmpty() ? fixed.surface : surface,
        surface.isEmpty() && shape.isEmpty() ? fixed.shape : shape,
        size.isEmpty() && !moving.hasImage() ? fixed.size : size);
  }

  /**
   * {@return the input with these options}
   *
   * @param input a list of points
   * @throws InputException if one cannot be read or has no effect
   */
  public PointsInput applyTo(PointsInput input) {
    ImageSurface named = surface.isEmpty() ? ImageSurface.PLANE : ImageSurface.named(surface);
    PointsInput placed = input.on(shape.isEmpty() ? named : named.withShape(shape));
    return size.isEmpty() ? placed : placed.withImageSize(size);
  }
}
