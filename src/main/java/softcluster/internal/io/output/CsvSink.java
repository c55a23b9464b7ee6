package softcluster.internal.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Batch;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Values;
import softcluster.internal.schema.Field;
import softcluster.internal.storage.Location;

/** Writes memberships.csv. {@code digits} is how many significant ones the memberships get. */
public record CsvSink(Csv csv, int digits, List<String> header, Location scratch, Location target)
    implements Sink {
  public static Format format(Csv csv, int digits) {
    return new Format(
        ResultDirectory.MEMBERSHIPS_CSV,
        (fields, scratch, target) ->
            new CsvSink(csv, digits, fields.stream().map(Field::name).toList(), scratch, target));
  }

  @Override
  public Writer open(String part) throws IOException {
    OutputStream out = scratch.child(part).create();
    var text = new TextBuffer();
    return new Writer() {
      @Override
      public void write(Batch batch) throws IOException {
        for (int row = 0; row < batch.rows(); row++) {
          addLine(batch, row, text);
        }
        text.moveTo(out);
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  private void addLine(Batch batch, int row, TextBuffer text) {
    int last = header.size() - 1;
    for (int field = 0; field <= last; field++) {
      Values cells = batch.get(field);
      if (cells instanceof Values.OfDoubles doubles
          && doubles.type != FieldType.FLOAT
          && !doubles.isNull(row)) {
        text.add(doubles.values[row], doubles.type == FieldType.DEGREE ? digits : ALL_DIGITS);
      } else if (cells instanceof Values.OfLongs longs
          && longs.type.isNumber()
          && !longs.isNull(row)) {
        text.add(longs.values[row]);
      } else {
        text.add(format(cells.get(row)));
      }
      text.add(field == last ? '\n' : ',');
    }
  }

  private String format(@Nullable Object cell) {
    if (cell instanceof Number) {
      return cell instanceof BigDecimal exact ? exact.toPlainString() : cell.toString();
    }
    return cell instanceof byte[] bytes
        ? HexFormat.of().formatHex(bytes)
        : csv.text(Objects.toString(cell, ""));
  }

  @Override
  public void join(List<String> parts) throws IOException {
    target.join(csv.line(header).getBytes(UTF_8), parts.stream().map(scratch::child).toList());
  }
}
