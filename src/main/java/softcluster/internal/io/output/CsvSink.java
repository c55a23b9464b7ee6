package softcluster.internal.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Batch;
import softcluster.internal.schema.Field;
import softcluster.internal.storage.Location;

/** Writes memberships.csv. */
public record CsvSink(Csv csv, List<String> header, Location scratch, Location target)
    implements Sink {
  public static Format format(Csv csv) {
    return new Format(
        ResultDirectory.MEMBERSHIPS_CSV,
        (fields, scratch, target) ->
            new CsvSink(csv, fields.stream().map(Field::name).toList(), scratch, target));
  }

  @Override
  public Writer open(String part) throws IOException {
    OutputStream out = scratch.child(part).create();
    var text = new StringBuilder();
    return new Writer() {
      @Override
      public void write(Batch batch) throws IOException {
        text.setLength(0);
        for (int row = 0; row < batch.rows(); row++) {
          for (int field = 0; field < header.size(); field++) {
            text.append(format(batch.get(field).get(row)))
                .append(field == header.size() - 1 ? '\n' : ',');
          }
        }
        out.write(text.toString().getBytes(UTF_8));
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  private String format(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return Csv.number(number);
    }
    if (cell instanceof Number) {
      return cell instanceof BigDecimal exact ? exact.toPlainString() : cell.toString();
    }
    return cell instanceof byte[] bytes
        ? HexFormat.of().formatHex(bytes)
        : csv.text(Objects.toString(cell, ""));
  }

  @Override
  public void join(List<String> parts) throws IOException {
    try (OutputStream out = target.create()) {
      out.write(csv.line(header).getBytes(UTF_8));
      for (String part : parts) {
        try (InputStream in = scratch.child(part).open()) {
          in.transferTo(out);
        }
        scratch.child(part).delete();
      }
    }
  }
}
