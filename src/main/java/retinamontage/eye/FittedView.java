package retinamontage.eye;

/** An image with the camera that was fitted to it. */
public interface FittedView {
  String name();

  FieldGeometry geometry();

  Camera camera();
}
