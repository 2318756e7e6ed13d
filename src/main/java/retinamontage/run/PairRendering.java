package retinamontage.run;

import ij.measure.Calibration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.TiledPicture;
import retinamontage.io.FileContent;
import retinamontage.io.ResultFile;
import retinamontage.io.image.SourceImage;
import retinamontage.io.image.TiffWriter;
import retinamontage.io.table.MatchedPoints;
import retinamontage.measure.WarpedCalibration;
import retinamontage.montage.Interpolation;
import retinamontage.montage.Warper;
import retinamontage.option.Options;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.report.Html;

/** A match of two images, on the pixels of the fixed one. Its views are drawn when asked for. */
public final class PairRendering extends Rendering {
  static final List<Product<PairRendering>> PRODUCTS =
      commonAnd(
          Product.list(
              MatchProducts.of(PairRendering::points, pair -> pair.views().figure),
              Product.of(ResultFile.CHECKERBOARD, pair -> pair.views().jpegs().get(0)),
              Product.of(ResultFile.BLEND, pair -> pair.views().jpegs().get(1)),
              Product.slow(ResultFile.WARPED, PairRendering::warpedFile).with(Options.WARPED)));

  private final PlacedField fixed;
  private final PlacedField moving;
  private @Nullable PairViews views;

  PairRendering(RegisteredFields registered) {
    super(registered, Optional.empty());
    fixed = registered.registration.fields().get(0);
    moving = registered.registration.fields().get(1);
  }

  public PairMatch match() {
    return registered.match.links().get(0);
  }

  public MatchedPoints points() {
    return registered.points(match());
  }

  public synchronized PairViews views() {
    if (views == null) {
      views = new PairViews(registered);
    }
    return views;
  }

  public Picture warpMoving(Progress progress) {
    return new Warper(moving, fixed, Interpolation.CUBIC)
        .warp(registered.image(moving).source.picture(), progress);
  }

  /** The fixed image's calibration if it has one, since these are its pixels. */
  public Calibration warpedCalibration() {
    SourceImage source = registered.image(moving).source;
    Calibration own = registered.image(fixed).source.calibration();
    return own.scaled()
        ? own
        : WarpedCalibration.of(source.calibration(), source.acquisition(), moving, fixed);
  }

  private FileContent warpedFile(Progress progress) {
    return out ->
        TiffWriter.write(
            TiledPicture.of(warpMoving(progress)),
            warpedCalibration(),
            registered.heldOn(fixed.name()),
            out);
  }

  @Override
  Map<String, Object> record() {
    Map<String, Object> record = super.record();
    registered.read.images.get(0).input.pixels().record("fixed", record);
    registered.read.images.get(1).input.pixels().record("moving", record);
    return record;
  }

  @Override
  ResultFiles files(Progress progress) {
    return Product.files(PRODUCTS, this, registered.settings, progress);
  }

  @Override
  Html report(Progress progress) {
    return new ResultReport(registered, notes(), record()).ofPair(views(), outcome(), progress);
  }

  @Override
  List<Finding> fitNotes() {
    return new Notes(registered).ofPair();
  }

  private String outcome() {
    Notes notes = new Notes(registered);
    return "Matched " + notes.pairCount() + " pairs with " + notes.meanResidual() + ".";
  }
}
