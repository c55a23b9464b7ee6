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
import softcluster.internal.schema.ColumnTypeInference;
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
  private final Line.Head head;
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
    int closing = Markdown.closing(top.lines());
    boolean isClosed = closing < top.lines().size();
    boolean isDeclared =
        sniffer.declared().isPresent() || vectors.filter(WordVectors::hasCounts).isPresent();
    declarations = isDeclared ? 1 : Markdown.opening(top.lines());
    head =
        new Line.Head(
            top.lines().subList(0, closing),
            (top.isWhole() || isClosed) && files.size() == 1,
            isClosed ? null : top.fault());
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
  public Line.Head head() {
    return head;
  }

  @Override
  public int declarations() {
    return Math.min(declarations, head.lines().size());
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

  @Override
  public String describe() {
    return (files.size() > 1 ? Words.count(files.size(), "file") + ", " : "") + dialect.describe();
  }

  /** Whether the encoding is not a UTF, and so was guessed unless the user gave it. */
  boolean isLegacy() {
    return !dialect.charset().startsWith("UTF");
  }

  String charset() {
    return dialect.charset();
  }

  @Override
  public ColumnTypeInference.Convention convention() {
    return switch (dialect.delimiter()) {
      case ',' -> ColumnTypeInference.Convention.POINT;
      case ';' -> ColumnTypeInference.Convention.NONE;
      default -> ColumnTypeInference.Convention.LIKELY_POINT;
    };
  }

  @Override
  public List<Split> split(Engine engine, long headerLine) {
    return new Splitter(dialect).split(files, engine, headerLine);
  }

  /**
   * Only the end of a plain file is read. A compressed one must be gone through, and so must not be
   * large.
   */
  @Override
  public List<Line> tail() throws IOException {
    Location.Entry file = files.get(0);
    boolean isPacked = Gzip.isCompressed(file.location());
    if (files.size() > 1
        || ((isPacked || !dialect.isSplittable()) && file.length() > MOST_BYTES_FOR_TAIL)) {
      return List.of();
    }
    if (isPacked || !dialect.isSplittable()) {
      return Line.last(new DelimitedLines(Gzip.open(file.location()), dialect, 1));
    }
    try (StoredBytes in = file.location().open()) {
      in.seek(Math.max(0, file.length() - TAIL_BYTES));
      return lastLine(in.readAllBytes());
    }
  }

  private List<Line> lastLine(byte[] end) {
    Charset charset = Charset.forName(dialect.charset());
    List<String> lines =
        new String(end, charset)
            .lines()
            .filter(line -> line.chars().anyMatch(Character::isLetterOrDigit))
            .toList();
    return lines.isEmpty()
        ? List.of()
        : Line.last(
            new DelimitedLines(
                new ByteArrayInputStream(lines.get(lines.size() - 1).getBytes(charset)),
                dialect,
                1));
  }
}
