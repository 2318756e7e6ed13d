package retinamontage.io.image;

import ij.gui.Roi;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.image.LookupTable;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;
import retinamontage.io.roi.RoiBytes;

/** Groups the pages of a TIFF file into slices and channels, and finds what ImageJ embedded. */
final class TiffSlices implements SliceDecoder {
  static final String SIGNATURE = "II[*+]\\x00|MM\\x00[*+]";

  private static final int PREVIEW_OR_MASK = 0b101;

  // The photometric interpretations of a sensor's samples (TIFF/EP, and DNG 1.4).
  private static final int COLOUR_FILTER_ARRAY = 32_803;
  private static final int LINEAR_RAW = 34_892;

  /** Raw files keep their samples among the first few images below the first page. */
  private static final int MAX_SUB_IMAGES = 8;

  // The types of ImageJ's blocks.
  private static final int INFO_BLOCK = 0x696e666f;
  private static final int SELECTION_BLOCK = 0x726f6920;
  private static final int OVERLAY_BLOCK = 0x6f766572;

  private final InputFile file;

  /** Every page of the file or the part, and those of them that are slices or channels. */
  private final List<TiffDirectory> all;

  private final List<TiffDirectory> pages;
  private final TiffDescription description;
  private final boolean isPart;
  private final int planes;
  private final int planesPerSlice;

  TiffSlices(InputFile file) throws IOException {
    this(file, TiffDirectory.readAll(file), null);
  }

  /** With an OME image, the pages are those of that part. */
  private TiffSlices(InputFile file, List<TiffDirectory> all, @Nullable TiffDescription omeImage)
      throws IOException {
    this.file = file;
    this.all = all;
    isPart = omeImage != null;
    pages = isPart ? all : fullSizePages(file, all);
    description = omeImage != null ? omeImage : new TiffDescription(pages.get(0));
    planes = Math.max(pages.size(), description.imageJPlanes());
    Limits.checkSlices(file.name(), planes);
    planesPerSlice = description.planesPerSlice(planes);
    if (planes % planesPerSlice != 0 || (pages.size() > 1 && pages.size() < planes)) {
      throw file.damaged("some of its pages are missing");
    }
  }

  private static List<TiffDirectory> fullSizePages(InputFile file, List<TiffDirectory> all)
      throws IOException {
    List<TiffDirectory> pages = new ArrayList<>();
    if (!all.isEmpty()) {
      refuseRaw(file, all.get(0));
    }
    for (TiffDirectory page : all) {
      if (!isPreview(page) && (pages.isEmpty() || TiffPage.sameSize(page, pages.get(0)))) {
        pages.add(page);
      }
    }
    if (pages.isEmpty()) {
      throw file.unsupported("a TIFF layout that lists only previews");
    }
    return pages;
  }

  private static boolean isPreview(TiffDirectory page) throws IOException {
    return (page.number(TiffTags.SUBFILE_TYPE, 0) & PREVIEW_OR_MASK) != 0;
  }

  /** Refuses a raw file in TIFF's form, such as DNG, NEF or ARW, whose first page is a preview. */
  private static void refuseRaw(InputFile file, TiffDirectory firstPage) throws IOException {
    List<TiffDirectory> images = firstPage.subImages(MAX_SUB_IMAGES);
    images.add(firstPage);
    for (TiffDirectory image : images) {
      int photometric = image.number(TiffTags.PHOTOMETRIC, 0);
      if (image.has(TiffTags.DNG_VERSION)
          || photometric == COLOUR_FILTER_ARRAY
          || photometric == LINEAR_RAW) {
        throw ImageFormat.refusal(file, ImageFormats.RAW, ImageFormats.DEVELOP);
      }
    }
  }

  /** One or two further pages may be the thumbnail and the label of a single image. */
  @Override
  public void checkUniform() throws IOException {
    if (isPart || !parts().isEmpty()) {
      return;
    }
    for (int i = 0; (count() > 1 || all.size() > planes + 2) && i < all.size(); i++) {
      if (!isPreview(all.get(i)) && !TiffPage.sameSize(all.get(i), pages.get(0))) {
        throw InputException.format(
            "Page %s of %s differs in size from the first. Save the slices of one stack on their"
                + " own.",
            i + 1, file.name());
      }
    }
  }

  @Override
  public int count() {
    return planes / planesPerSlice;
  }

  /** Whether each slice is a time point. */
  boolean holdsTimePoints() {
    return count() > 1 && description.timePoints() == count();
  }

  /** Each OME image is a part, and so is each time point of a stack. */
  @Override
  public List<SliceDecoder> parts() throws IOException {
    List<SliceDecoder> parts = new ArrayList<>();
    for (TiffSlices image : omeImages()) {
      int times = image.description.timePoints();
      int depth = image.count() / Math.max(1, times);
      if (times < 2 || depth < 2 || times * depth != image.count()) {
        parts.add(image);
        continue;
      }
      boolean timeFirst = image.description.isTimeFirst();
      for (int time = 0; time < times; time++) {
        parts.add(
            ImageParts.run(image, timeFirst ? time : time * depth, timeFirst ? times : 1, depth));
      }
    }
    return parts.size() > 1 ? parts : Collections.emptyList();
  }

  /** This alone unless the file has pages for several: a set of files repeats its description. */
  private List<TiffSlices> omeImages() throws IOException {
    List<TiffDescription> described = description.omeImages();
    if (described.size() < 2) {
      return Collections.singletonList(this);
    }
    List<TiffSlices> images = new ArrayList<>();
    long end = 0;
    for (TiffDescription image : described) {
      long start = image.omeFirstPage(end);
      long length = image.omePages();
      if (start < end || length < 1 || length > all.size() - start) {
        return Collections.singletonList(this);
      }
      end = start + length;
      images.add(new TiffSlices(file, all.subList((int) start, (int) end), image));
    }
    return Collections.unmodifiableList(images);
  }

  @Override
  public ScanPattern pattern() throws IOException {
    List<SliceDecoder> parts = parts();
    long volumes = parts.stream().filter(part -> part.count() > 1).count();
    String kind =
        volumes == 0 ? " images" : volumes == parts.size() ? " volumes" : " images and volumes";
    return parts.isEmpty()
        ? ScanPattern.UNKNOWN
        : ScanPattern.noVolume(parts.size() + kind, ImageParts.advice(file));
  }

  @Override
  public Picture read(int slice) throws IOException {
    Picture stored = readStored(slice);
    if (planesPerSlice > 1) {
      List<LookupTable> tables = Lists.map(blocks(TiffTags.LOOKUP_TABLE_BLOCK), LookupTable::new);
      return tables.size() == stored.channelCount() ? stored.withLookupTables(tables) : stored;
    }
    Picture shown = page(slice).applyPalette(stored, description.isImageJ());
    return Polarity.isShownInverted(shown)
        ? Polarity.ofImageJ(shown, AcquisitionReader.dicomValues(info()), false)
        : shown;
  }

  private String info() throws IOException {
    return String.join("", texts(INFO_BLOCK));
  }

  ImageProperties properties() throws IOException {
    // ImageJ gives every page that it saves a kind, which our plain files lack.
    boolean isSavedAgain = pages.get(0).has(TiffTags.SUBFILE_TYPE);
    return ImageProperties.of(
        texts(TiffTags.PROPERTY_BLOCK), frame(), isSavedAgain ? this::firstSlice : null);
  }

  private Picture firstSlice() {
    return InputFile.decode(file.path(), again -> new TiffSlices(again).readStored(0));
  }

  private List<String> texts(int blockType) throws IOException {
    List<String> texts = new ArrayList<>();
    for (byte[] block : blocks(blockType)) {
      texts.add(ByteBuffer.wrap(block).order(pages.get(0).order()).asCharBuffer().toString());
    }
    return texts;
  }

  /** All pixels of a page. */
  PixelBox frame() throws IOException {
    TiffDirectory page = pages.get(0);
    return new PixelBox(0, 0, page.number(TiffTags.WIDTH, 0), page.number(TiffTags.HEIGHT, 0));
  }

  @Override
  public Picture readStored(int slice) throws IOException {
    return readPlanes(slice, false);
  }

  @Override
  public Optional<SampleFormat> wideFormat() throws IOException {
    return Optional.of(page(0).format).filter(SampleFormat::isWide);
  }

  @Override
  public Picture readWords(int slice) throws IOException {
    return readPlanes(slice, true);
  }

  private Picture readPlanes(int slice, boolean asWords) throws IOException {
    int stride = description.channelStride();
    int firstPlane = slice / stride * stride * planesPerSlice + slice % stride;
    page(firstPlane).checkLimits(planesPerSlice);
    Picture plane = readPlane(firstPlane, asWords);
    if (planesPerSlice == 1) {
      return plane;
    }
    List<Object> channels = new ArrayList<>();
    for (int i = 0; i < planesPerSlice; i++) {
      Picture next = i == 0 ? plane : readPlane(firstPlane + i * stride, asWords);
      for (int channel = 0; channel < next.channelCount(); channel++) {
        channels.add(next.array(channel));
      }
    }
    return PictureBuilder.wrap(plane.width(), plane.height(), channels.toArray(), false);
  }

  private TiffPage page(int plane) throws IOException {
    return new TiffPage(file, pages.get(pages.size() == 1 ? 0 : plane));
  }

  private Picture readPlane(int plane, boolean asWords) throws IOException {
    int skipped = pages.size() == 1 ? plane : 0;
    return asWords ? page(plane).readWords(skipped) : page(plane).read(skipped);
  }

  @Override
  public Exam exam() throws IOException {
    return ExifDate.inTiff(file, 0);
  }

  @Override
  public SourceImage describe(String name, Picture picture) throws IOException {
    Calibration calibration = description.calibration();
    if (calibration == null) {
      return SourceImage.of(name, picture);
    }
    List<Roi> selection = RoiBytes.decodeAll(file, blocks(SELECTION_BLOCK));
    return properties()
        .describe(
            ImagePluses.describe(
                name,
                picture,
                calibration,
                info(),
                selection.isEmpty() ? null : selection.get(0),
                RoiBytes.decodeAll(file, blocks(OVERLAY_BLOCK))));
  }

  private List<byte[]> blocks(int wantedType) throws IOException {
    ByteBuffer data = pages.get(0).bytes(TiffTags.BLOCKS);
    List<byte[]> blocks = new ArrayList<>();
    long[] lengths = pages.get(0).numbers(TiffTags.BLOCK_LENGTHS);
    if (lengths.length == 0 || data.getInt(0) != TiffTags.BLOCKS_MAGIC) {
      return blocks;
    }
    long start = lengths[0];
    int block = 1;
    for (int entry = 4; entry + 8 <= lengths[0]; entry += 8) {
      for (int left = data.getInt(entry + 4); left > 0; left--) {
        long length = lengths[block++];
        if (start + length > data.capacity()) {
          throw file.truncated();
        }
        if (data.getInt(entry) == wantedType) {
          blocks.add(InputFile.copy(data, (int) start, (int) length));
        }
        start += length;
      }
    }
    return blocks;
  }
}
