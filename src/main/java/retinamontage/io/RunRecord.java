package retinamontage.io;

import com.google.gson.JsonParseException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.io.table.LandmarkList;
import retinamontage.registration.Capture;
import retinamontage.surface.Point2;

/**
 * The inputs and settings of a run, from which a review makes its result again. It is the member
 * {@code run} of {@code registration.json}, or of {@code batch-state.json} for an eye that did not
 * match. It names files, but no folders.
 */
public final class RunRecord {
  public static final String MEMBER = "run";

  /** Keys among an image's settings. */
  public static final String TIME = "timeSeconds";

  public static final String VISIT = "visit";
  public static final String VISIT_LABEL = "visitLabel";

  public final Map<String, String> settings;
  public final List<Image> images;

  /** Why each further input could not be read, by its name. */
  public final Map<String, String> unread;

  /** One image that was read. */
  public static final class Image {
    public final String file;
    public final ImageSignature signature;
    public final Map<String, String> settings;
    public final LandmarkList landmarks;

    public Image(
        String file,
        ImageSignature signature,
        Map<String, String> settings,
        LandmarkList landmarks) {
      this.file = file;
      this.signature = signature;
      this.settings = settings;
      this.landmarks = landmarks;
    }

    /** Its visit and time, without its modality. An image that names no visit is of the first. */
    public Capture capture() {
      return new Capture(
          NumberUtils.toInt(settings.get(VISIT), 1),
          settings.getOrDefault(VISIT_LABEL, ""),
          "",
          NumberUtils.toDouble(settings.get(TIME), Double.NaN));
    }

    private JsonBuilder toJson() {
      List<JsonBuilder> points = new ArrayList<>();
      for (Point2 point : landmarks.points) {
        points.add(
            new JsonBuilder().put("at", point).put("label", landmarks.labels.get(points.size())));
      }
      return signature
          .addTo(new JsonBuilder().put("file", file))
          .put("settings", object(settings))
          .put("landmarks", points);
    }

    private static Image of(JsonMembers image) {
      List<JsonMembers> points = image.objects("landmarks");
      return new Image(
          image.text("file"),
          ImageSignature.in(image),
          image.textsByName("settings"),
          LandmarkList.of(
              Lists.map(points, point -> point.point("at")),
              Lists.map(points, point -> point.text("label")),
              "the saved landmarks of " + image.text("file")));
    }
  }

  public RunRecord(Map<String, String> settings, List<Image> images, Map<String, String> unread) {
    this.settings = settings;
    this.images = images;
    this.unread = unread;
  }

  public JsonBuilder toJson() {
    return new JsonBuilder()
        .put("settings", object(settings))
        .put("images", images, Image::toJson)
        .put("unread", object(unread));
  }

  private static JsonBuilder object(Map<String, String> texts) {
    JsonBuilder object = new JsonBuilder();
    texts.forEach(object::put);
    return object;
  }

  /** The record in either file. Of one that version 0.1 wrote, it has the settings alone. */
  public static RunRecord read(Path file) {
    try {
      JsonMembers document = JsonMembers.read(file);
      if (!document.has(MEMBER)) {
        return new RunRecord(
            document.has("settings") ? document.textsByName("settings") : Collections.emptyMap(),
            Collections.emptyList(),
            Collections.emptyMap());
      }
      JsonMembers run = document.object(MEMBER);
      return new RunRecord(
          run.textsByName("settings"),
          Lists.map(run.objects("images"), Image::of),
          run.textsByName("unread"));
    } catch (JsonParseException e) {
      throw new InputException(file + " is damaged. Make the results again.", e);
    }
  }
}
