package softcluster.internal.io.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import softcluster.internal.io.source.Engine;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.ColumnTypeInference.Convention;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.StoredBytes;
import softcluster.internal.util.Words;

/** Files of delimited text that share a dialect, which is detected from the first. */
final class DelimitedSource implements LineSource {
  private static final int HEAD_BYTES = 1 << 24;

  private static final int TAIL_BYTES = 1 << 18;
  private static final int MOST_BYTES_FOR_TAIL = 1 << 24;

  private final List<Location.Entry> files;
  private final Dialect dialect;
  private final Preview preview;
  private final int declarations;
  private final boolean isVocabulary;

  DelimitedSource(List<Location.Entry> files, TextOptions options) throws IOException {
    this.files = files;
    Location first = files.get(0).location();
    byte[] bytes = firstBytes(first);
    Charset charset = charset(bytes, options, first);
    var sniffer = new Sniffer(bytes, charset, Objects.requireNonNullElse(options.quote(), '"'));
    Optional<WordVectors> vectors =
        Objects.requireNonNullElse(options.delimiter(), ' ') == ' '
                && Objects.requireNonNullElse(options.quote(), Dialect.NONE) == Dialect.NONE
            ? WordVectors.in(sniffer, charset)
            : Optional.empty();
    dialect =
        vectors.map(WordVectors::dialect).orElseGet(() -> sniffer.dialect(options.delimiter()));
    Line.Head top = Line.head(new DelimitedLines(Gzip.open(first), dialect, 1));
    isVocabulary = vectors.filter(WordVectors::isCertain).isPresent();
    int closing = Fence.closing(top.lines());
    boolean isClosed = closing < top.lines().size();
    boolean isDeclared =
        sniffer.declared().isPresent() || vectors.filter(WordVectors::hasCounts).isPresent();
    declarations = Math.min(isDeclared ? 1 : Fence.opening(top.lines()), closing);
    boolean isWhole = (top.isWhole() || isClosed) && files.size() == 1;
    var head =
        new Line.Head(top.lines().subList(0, closing), isWhole, isClosed ? null : top.fault());
    String count = files.size() > 1 ? Words.count(files.size(), "file") + ", " : "";
    preview = new Preview(head, count + dialect.describe(), convention(dialect.delimiter()));
  }

  static byte[] firstBytes(Location file) throws IOException {
    try (InputStream in = Gzip.open(file)) {
      return in.readNBytes(HEAD_BYTES);
    }
  }

  static Charset charset(byte[] firstBytes, TextOptions options, Location file) {
    return options.encoding() != null
        ? options.encoding()
        : Encodings.detect(firstBytes, firstBytes.length < HEAD_BYTES, file.show());
  }

  @Override
  public Preview preview() {
    return preview;
  }

  @Override
  public int declarations() {
    return declarations;
  }

  @Override
  public boolean hasSeveralFiles() {
    return files.size() > 1;
  }

  @Override
  public boolean isHeaderless() {
    return isVocabulary;
  }

  @Override
  public Optional<Column.Type> declaredType(int field) {
    return Optional.of(Column.Type.TEXT).filter(type -> isVocabulary && field == 0);
  }

  String charset() {
    return dialect.charset();
  }

  private static Convention convention(char delimiter) {
    return switch (delimiter) {
      case ',' -> Convention.POINT;
      case ';' -> Convention.NONE;
      default -> Convention.LIKELY_POINT;
    };
  }

  private Splitter splitter(boolean guesses) {
    long bytesPerRow =
        preview.head().lines().stream()
            .reduce((earlier, later) -> later)
            .map(line -> line.cells().stream().mapToLong(cell -> cell.length() + 1L).sum())
            .orElse(0L);
    return new Splitter(dialect, guesses, bytesPerRow);
  }

  @Override
  public List<Split> split(Engine engine, long headerLine) {
    return splitter(false).split(files, engine, headerLine);
  }

  @Override
  public Optional<List<Split>> guessSplits(Engine engine, long headerLine) {
    boolean hasLongCells = preview.head().lines().stream().anyMatch(Line::hasLineBreak);
    return headerLine > 1 || hasLongCells
        ? Optional.empty()
        : Optional.of(splitter(true).split(files, engine, headerLine));
  }

  /**
   * Only the end of a plain file is read. A compressed one must be gone through, and so must not be
   * large.
   */
  @Override
  public List<Line> tail() throws IOException {
    Location.Entry file = files.get(0);
    boolean isSequential = Gzip.isCompressed(file.location()) || !dialect.isSplittable();
    if (files.size() > 1 || (isSequential && file.length() > MOST_BYTES_FOR_TAIL)) {
      return List.of();
    }
    if (isSequential) {
      return Line.last(new DelimitedLines(Gzip.open(file.location()), dialect, 1));
    }
    try (StoredBytes in = file.location().open()) {
      in.seek(Math.max(0, file.length() - TAIL_BYTES));
      return lastLine(in.readAllBytes());
    }
  }

  private List<Line> lastLine(byte[] end) {
    Charset charset = Charset.forName(dialect.charset());
    return new String(end, charset)
        .lines()
        .filter(line -> line.chars().anyMatch(Character::isLetterOrDigit))
        .reduce((earlier, later) -> later)
        .map(line -> new ByteArrayInputStream(line.getBytes(charset)))
        .map(bytes -> Line.last(new DelimitedLines(bytes, dialect, 1)))
        .orElse(List.of());
  }
}
