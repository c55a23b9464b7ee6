package softcluster.internal.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.InputSchema;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.io.InputFiles;
import softcluster.internal.io.MatrixMarket;
import softcluster.internal.io.NpySource;
import softcluster.internal.io.image.ImageOptions;
import softcluster.internal.io.image.ImageSource;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.io.text.Gzip;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.io.text.TextTable;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Outages;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.DataException;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * What a user named as input, and how it is to be read.
 *
 * @param format null to go by the name and the first bytes
 * @param options for a Spark data source
 */
public record Input(
    String name,
    @Nullable String format,
    Map<String, String> options,
    TextOptions text,
    ImageOptions image) {
  public Input(
      String name, @Nullable String format, Map<String, String> options, TextOptions text) {
    this(name, format, options, text, ImageOptions.NONE);
  }

  /**
   * Local text up to this size is fitted without Spark, if the heap is at least {@link
   * #HEAP_PER_BYTE} times its size.
   */
  private static final long MOST_BYTES_IN_PROCESS = 1L << 30;

  private static final int HEAP_PER_BYTE = 12;
  private static final int COMPRESSION = 10;

  /**
   * This input, with what a model knows of the rows that it was fitted on. A LIBSVM file may show
   * neither the width nor how the indices count, since it leaves out zeros.
   */
  public Source open(Engines engines, AnyModel model) {
    InputSchema fitted = model.input();
    Set<String> vectors = fitted.lengths().keySet();
    UnaryOperator<String> fieldOf =
        column ->
            vectors.stream()
                .filter(field -> column.startsWith(field + "_"))
                .findFirst()
                .orElse(column);
    List<String> fields =
        Stream.concat(model.layout().columns().stream(), model.by().stream())
            .map(fieldOf)
            .distinct()
            .toList();
    Map<String, String> libsvm =
        Map.of(
            Libsvm.WIDTH, Integer.toString(model.layout().columns().size()),
            Libsvm.ZERO_BASED, Boolean.toString(fitted.isZeroBased()));
    return new Input(name, format, options, text.forModel(fields, fitted.na()), image)
        .open(engines, libsvm, fitted.spatial());
  }

  public Source open(Engines engines) {
    return open(engines, Map.of(), null);
  }

  private Source open(
      Engines engines, Map<String, String> libsvmDefaults, @Nullable Double fittedSpatial) {
    String stated =
        format != null ? Formats.named(format) : name.startsWith("jdbc:") ? "jdbc" : null;
    if (stated != null && !Formats.OF_FILES.contains(stated)) {
      refuseImageOptions();
      return new FrameInput(this, stated, engines).openSource();
    }
    try {
      List<Location.Entry> files = InputFiles.find(engines.storage().locate(name));
      String kind = stated != null ? stated : Formats.detect(files);
      if (kind.equals(Formats.IMAGE)) {
        return openImage(engines, files, image.forModel(fittedSpatial));
      }
      refuseImageOptions();
      boolean isOurs =
          Formats.OUR_OWN.contains(kind)
              && !(kind.equals(Formats.DELIMITED) && stated != null && !options.isEmpty());
      if (isOurs) {
        return openOurselves(engines, kind, files);
      }
      Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      all.putAll(kind.equals(Formats.LIBSVM) ? libsvmDefaults : Map.of());
      all.putAll(options);
      return new FrameInput(new Input(name, format, all, text), kind, engines).openFiles(files);
    } catch (IOException | UncheckedIOException e) {
      Outages.rethrow(show(), e);
      throw new DataException(show() + " cannot be read: " + Words.firstLine(e) + ".").causedBy(e);
    }
  }

  private Source openImage(Engines engines, List<Location.Entry> files, ImageOptions given)
      throws IOException {
    refuseTextOptions("an image");
    refuse(!options.isEmpty(), "--option", "an image");
    var source = new ImageSource(files, given, text.na(), engines.storage());
    boolean isLocal =
        !engines.prefersSpark()
            && files.get(0).location().isLocal()
            && source.bytesInBlocks() <= Runtime.getRuntime().maxMemory() / 2;
    return source.open(isLocal ? engines.local() : engines.spark());
  }

  private void refuseImageOptions() {
    refuse(image.mask() != null || image.spatial() != null, "--mask or --spatial", "a table");
  }

  private Source openOurselves(Engines engines, String kind, List<Location.Entry> files)
      throws IOException {
    if (!options.isEmpty()) {
      throw new SettingException(
          "--option is for Spark's data sources. For text and workbooks use --delimiter,"
              + " --encoding, --decimal, --no-header and --sheet.");
    }
    boolean isLocal =
        !engines.prefersSpark() && files.get(0).location().isLocal() && fitsInProcess(kind, files);
    Engine engine = isLocal ? engines.local() : engines.spark();
    if (kind.equals(Formats.DELIMITED)) {
      refuse(text.sheet() != null, "--sheet", "delimited text");
      return TextTable.delimited(engine, files, text);
    }
    if (kind.equals(Formats.NPY)) {
      refuseTextOptions("a NumPy array");
      return NpySource.open(files, engine);
    }
    if (kind.equals(Formats.MATRIX_MARKET)) {
      refuseTextOptions("Matrix Market");
      return MatrixMarket.open(files, engine);
    }
    if (kind.equals(Formats.ARFF)) {
      refuse(
          text.delimiter() != null
              || text.quote() != null
              || text.headerLine() != null
              || text.sheet() != null,
          "--delimiter, --quote, --no-header, --header-line or --sheet",
          "ARFF");
      return TextTable.arff(engine, files, text);
    }
    refuse(
        text.delimiter() != null || text.encoding() != null || text.quote() != null,
        "--delimiter, --encoding or --quote",
        "a workbook");
    if (files.size() > 1) {
      throw new DataException(
          name + " names " + files.size() + " workbooks. Give one, or save them as CSV files.");
    }
    return TextTable.workbook(engine, files.get(0), text);
  }

  private static boolean fitsInProcess(String kind, List<Location.Entry> files) throws IOException {
    long bytes = 0;
    for (Location.Entry file : files) {
      boolean isPacked = kind.equals(Formats.WORKBOOK) || Gzip.isCompressed(file.location());
      bytes += file.length() * (isPacked ? COMPRESSION : 1);
    }
    return bytes
        <= Math.min(MOST_BYTES_IN_PROCESS, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE);
  }

  void refuseTextOptions(String kind) {
    refuse(
        text.delimiter() != null
            || text.encoding() != null
            || text.quote() != null
            || text.headerLine() != null
            || text.sheet() != null,
        "--delimiter, --encoding, --quote, --no-header, --header-line or --sheet",
        kind);
  }

  private static void refuse(boolean isGiven, String flags, String kind) {
    if (isGiven) {
      throw new SettingException(
          flags + " does not apply to " + kind + ". Leave it out, or give the right --format.");
    }
  }

  /** The name, without what may be a password. */
  public String show() {
    return name.startsWith("jdbc:") ? "the database" : Words.printable(Secrets.hide(name), 500);
  }

  /** The files that are read, if the input is files at all. */
  public List<Location> files(Storage storage) {
    try {
      return name.startsWith("jdbc:")
          ? List.of()
          : InputFiles.find(storage.locate(name)).stream().map(Location.Entry::location).toList();
    } catch (IOException | DataException | SettingException notFiles) {
      // Without the list, an output that holds the input would not be refused.
      Outages.rethrow(show(), notFiles);
      return List.of();
    }
  }
}
