package retinamontage.field;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import retinamontage.core.Lists;
import retinamontage.io.image.Polarity;
import retinamontage.option.Options;
import retinamontage.registration.MatchQuality;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;

/**
 * Names the modality of each registered field: as stated, else by its header, else by its pixels.
 * One image may mislead as to whether its vessels are dark or bright, but an overlap that was
 * verified shows surely whether two fields differ in that. So the links divide the fields in two,
 * and the pixels only name the halves.
 */
public final class Modalities {
  private static final String COLOUR = "colour";
  private static final String GREY = "grey";
  private static final String BRIGHT_VESSELS = "bright-vessels";
  private static final String OCT = "OCT";

  /** Where no colour photograph tells which half is the dark one, so many fields vote. */
  private static final int VOTERS = 3;

  private final Map<String, String> byField = new HashMap<>();
  private final Set<String> grounds = new LinkedHashSet<>();

  /**
   * Takes the fields in the order of the registration that has these links.
   *
   * @param kept the modalities that an earlier run has given to fields, by their names
   */
  public Modalities(List<Field> fields, List<PairMatch> links, Map<String, String> kept) {
    Map<String, Integer> signs = new HashMap<>();
    for (Field field : fields) {
      if (!signs.containsKey(field.name)) {
        signs.putAll(darkness(field, fields, links, kept));
      }
    }

    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    kept.values().forEach(name -> spellings.putIfAbsent(name, name));
    for (Field field : fields) {
      String name = kept.getOrDefault(field.name, "");
      name =
          name.isEmpty() || field.input.settings().has(Options.MODALITY)
              ? told(field, signs.getOrDefault(field.name, 1) < 0)
              : name;
      byField.put(field.name, spellings.computeIfAbsent(name, first -> first));
    }
  }

  private String told(Field field, boolean hasBrightVessels) {
    String stated =
        Normalizer.normalize(
                field.input.settings().find(Options.MODALITY).orElse(""), Normalizer.Form.NFKC)
            .trim();
    if (!stated.isEmpty()) {
      grounds.add("what you stated");
      return stated;
    }
    if (field.volume.isPresent()) {
      grounds.add("their pixels");
      return OCT;
    }
    String header = field.input.origin.exam().modality;
    grounds.add(header.isEmpty() ? "their pixels" : "their headers");
    if (!header.isEmpty()) {
      return header;
    }
    // An angiogram may be exported with a tint.
    return hasBrightVessels ? BRIGHT_VESSELS : field.modality() == Modality.COLOUR ? COLOUR : GREY;
  }

  /** For the fields that links join to one: 1 where vessels look dark, and -1 where bright. */
  private static Map<String, Integer> darkness(
      Field start, List<Field> fields, List<PairMatch> links, Map<String, String> kept) {
    Map<String, Integer> signs = signsAgainst(start, links);
    List<Field> group = Lists.filter(fields, field -> signs.containsKey(field.name));
    int sure = 0;
    int voters = 0;
    for (Field field : group) {
      String earlier = kept.getOrDefault(field.name, "");
      boolean isDark = field.modality() == Modality.COLOUR || earlier.equals(GREY);
      int vote = isDark ? 1 : earlier.equals(BRIGHT_VESSELS) ? -1 : 0;
      sure += vote * shown(field) * signs.getOrDefault(field.name, 0);
      voters += Math.abs(vote);
    }
    // Where they disagree, some are tinted angiograms.
    int votes = Math.abs(sure) == voters ? sure : 0;
    if (votes == 0) {
      group.removeIf(field -> field.volume.isPresent() || field.geometry.isFlat());
      for (Field field : group.subList(0, Math.min(VOTERS, group.size()))) {
        votes += field.search.darkness() * signs.getOrDefault(field.name, 0);
      }
    }
    int ofStart = votes < 0 ? -1 : 1;
    fields.forEach(
        field -> signs.computeIfPresent(field.name, (name, sign) -> sign * ofStart * shown(field)));
    return signs;
  }

  private static int shown(Field field) {
    return Polarity.isShownInverted(field.format) ? -1 : 1;
  }

  /** 1 for values that run as the start's do, and -1 for the opposite. Clicks alone tell none. */
  private static Map<String, Integer> signsAgainst(Field start, List<PairMatch> links) {
    Map<String, Integer> signs = new HashMap<>(Collections.singletonMap(start.name, 1));
    List<PairMatch> open = new ArrayList<>(links);
    open.sort(
        Comparator.comparingDouble(
            link -> -link.quality().map(MatchQuality::agreeingShare).orElse(-1.0)));
    for (int i = 0; i < open.size(); i++) {
      List<PlacedField> ends = open.get(i).registration().fields();
      Integer ofA = signs.get(ends.get(0).name());
      Integer ofB = signs.get(ends.get(1).name());
      if ((ofA == null) != (ofB == null)) {
        int known = ofA == null ? Objects.requireNonNull(ofB) : ofA;
        boolean flips = open.get(i).quality().filter(MatchQuality::isInverted).isPresent();
        signs.put(ends.get(ofA == null ? 0 : 1).name(), flips ? -known : known);
        // A better link may now reach further.
        i = -1;
      }
    }
    return signs;
  }

  public String of(Field field) {
    return Objects.requireNonNull(byField.get(field.name));
  }

  /** What told the modalities, to follow the word "by". */
  public String grounds() {
    return String.join(" and ", grounds);
  }
}
