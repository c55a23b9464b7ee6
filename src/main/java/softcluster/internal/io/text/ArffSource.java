package softcluster.internal.io.text;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import softcluster.internal.data.Layout;
import softcluster.internal.io.source.Engine;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.ColumnTypeInference.Convention;
import softcluster.internal.storage.Location;
import softcluster.internal.util.DataException;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/** One file in Weka's format, which declares the name and type of each attribute. */
final class ArffSource implements LineSource {
  private final List<Location.Entry> files;
  private final Dialect wholeLines;
  private final List<Attribute> attributes = new ArrayList<>();
  private final Header header;
  private final Preview preview;

  /** {@code zero} is the value that a sparse row leaves out. */
  private record Attribute(String name, Column.Type type, String zero) {}

  ArffSource(List<Location.Entry> files, TextOptions options) throws IOException {
    this.files = files;
    Location file = files.get(0).location();
    if (files.size() > 1) {
      throw new DataException("The input is " + files.size() + " ARFF files. Give one.");
    }
    Charset charset = DelimitedSource.charset(DelimitedSource.firstBytes(file), options, file);
    wholeLines = new Dialect(charset.name(), Dialect.NONE, Dialect.NONE, false);
    var lines = new DelimitedLines(Gzip.open(file), wholeLines, 1);
    try (lines) {
      readDeclarations(lines);
      header = Header.declaring(attributes.stream().map(Attribute::name).toList(), lines.line());
      preview =
          new Preview(
              Line.head(new ArffLines(lines, lines.line(), zeros())), "ARFF", Convention.POINT);
    } catch (RowException e) {
      throw new DataException(file.show() + ", line " + lines.line() + ": ", e.message())
          .causedBy(e);
    }
  }

  private void readDeclarations(Lines lines) {
    for (String[] line = lines.next(); line != null; line = lines.next()) {
      var words = new ArffWords(line[0]);
      String keyword = words.peek() == 0 ? "@relation" : words.word().toLowerCase(Locale.ROOT);
      if (keyword.equals("@data") && !attributes.isEmpty()) {
        return;
      }
      if (keyword.equals("@attribute")) {
        attributes.add(attribute(words));
        Layout.checkWidth(attributes.size(), "The input");
      } else if (!keyword.startsWith("@")) {
        break;
      }
    }
    throw new RowException(
        "an ARFF file must have its @attribute lines, then @data, and then its rows. Correct it, or"
            + " give another --format.");
  }

  private static Attribute attribute(ArffWords words) {
    String name = words.word();
    if (words.skip('{')) {
      return new Attribute(name, Column.Type.TEXT, words.word());
    }
    String type = words.word().toLowerCase(Locale.ROOT).replaceFirst("\\[.*", "");
    return switch (type) {
      case "numeric", "real", "integer" -> new Attribute(name, Column.Type.NUMBER, "0");
      case "string" -> new Attribute(name, Column.Type.TEXT, "");
      case "date" -> new Attribute(name, Column.Type.OTHER, "");
      default ->
          throw new RowException(
              String.format(
                  "attribute %s has the type %s, and only numeric, nominal, string and date are"
                      + " read. Remove it.",
                  Words.quote(name), Words.quote(type)));
    };
  }

  private List<String> zeros() {
    return attributes.stream().map(Attribute::zero).toList();
  }

  @Override
  public Preview preview() {
    return preview;
  }

  @Override
  public Optional<Header> declaredHeader() {
    return Optional.of(header);
  }

  @Override
  public Optional<Column.Type> declaredType(int field) {
    return Optional.of(attributes.get(field).type);
  }

  @Override
  public List<Split> split(Engine engine, long headerLine) {
    List<Split> parts = new Splitter(wholeLines, false, 0).split(files, engine, headerLine);
    return parts.stream().<Split>map(lines -> new Part(lines, headerLine, zeros())).toList();
  }

  private record Part(Split lines, long headerLines, List<String> zeros) implements Split {
    @Override
    public Lines open() {
      return new ArffLines(lines.open(), headerLines, zeros);
    }

    @Override
    public String place(long line) {
      return lines.place(line);
    }

    @Override
    public boolean isTop() {
      return false;
    }
  }
}
