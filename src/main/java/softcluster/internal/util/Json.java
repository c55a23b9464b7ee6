package softcluster.internal.util;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * JSON as the product writes it: full precision, no null keys, and null for a number that is not
 * finite.
 */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .addModule(
              new SimpleModule()
                  .addSerializer(
                      Double.class, writer((value, out, provider) -> writeNumber(value, out)))
                  .addSerializer(
                      double.class, writer((value, out, provider) -> writeNumber(value, out)))
                  .addSerializer(double[].class, writer(Json::writeVector))
                  .addSerializer(double[][].class, writer(Json::writeMatrix))
                  .addDeserializer(double[][].class, new MatrixReader())
                  .addDeserializer(Double.class, new NumberReader(true))
                  .addDeserializer(double.class, new NumberReader(false))
                  .addDeserializer(double[].class, new NumbersReader()))
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private Json() {}

  /** On one line. */
  public static String write(Object value) {
    return write(MAPPER.writer(), value);
  }

  /** On one line, with its matrices and long vectors left to {@code arrays}. */
  public static String write(Object value, BinaryArrays arrays) {
    return write(MAPPER.writer().withAttribute(BinaryArrays.class, arrays), value);
  }

  /** As {@link #pretty}, for a value whose text may be too long for a String. */
  public static void writePretty(Object value, Writer out) throws IOException {
    MAPPER.writerWithDefaultPrettyPrinter().writeValue(out, value);
    out.write('\n');
  }

  public static String pretty(Object value) {
    return write(MAPPER.writerWithDefaultPrettyPrinter(), value) + "\n";
  }

  private static String write(ObjectWriter writer, Object value) {
    try {
      return writer.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode parse(String text) throws JsonProcessingException {
    return MAPPER.readTree(text);
  }

  /** The keys of an object of any size. */
  public static List<String> keys(InputStream text) throws IOException {
    List<String> keys = new ArrayList<>();
    try (JsonParser in = MAPPER.createParser(text)) {
      for (boolean isObject = in.nextToken() == JsonToken.START_OBJECT;
          isObject && in.nextToken() == JsonToken.FIELD_NAME;
          in.skipChildren()) {
        keys.add(in.currentName());
        in.nextToken();
      }
    }
    return keys;
  }

  /** Binds a tree, in which arrays may have been {@linkplain BinaryArrays#restore restored}. */
  public static <T> T bind(JsonNode tree, Class<T> type) throws JsonProcessingException {
    return MAPPER.treeToValue(tree, type);
  }

  /**
   * Converts maps, lists or a JSON tree to a record or an array. It throws IllegalArgumentException
   * if the data does not fit the type.
   */
  public static <T> T convert(Object data, Class<T> type) {
    return MAPPER.convertValue(data, type);
  }

  private static void writeNumber(double value, JsonGenerator out) throws IOException {
    if (Double.isFinite(value)) {
      out.writeNumber(value);
    } else {
      out.writeNull();
    }
  }

  private interface Writing<T> {
    void write(T value, JsonGenerator out, SerializerProvider provider) throws IOException;
  }

  private static <T> JsonSerializer<T> writer(Writing<T> writing) {
    return new JsonSerializer<>() {
      @Override
      public void serialize(T value, JsonGenerator out, SerializerProvider provider)
          throws IOException {
        writing.write(value, out, provider);
      }
    };
  }

  private static void writeVector(double[] values, JsonGenerator out, SerializerProvider provider)
      throws IOException {
    Optional<List<Object>> standIn = binary(provider).flatMap(arrays -> arrays.take(values));
    if (standIn.isPresent()) {
      provider.defaultSerializeValue(standIn.get(), out);
      return;
    }
    out.writeStartArray();
    for (double value : values) {
      writeNumber(value, out);
    }
    out.writeEndArray();
  }

  private static void writeMatrix(double[][] matrix, JsonGenerator out, SerializerProvider provider)
      throws IOException {
    Optional<List<Object>> standIn = binary(provider).flatMap(arrays -> arrays.take(matrix));
    provider.defaultSerializeValue(standIn.orElse(List.of((Object[]) matrix)), out);
  }

  private static Optional<BinaryArrays> binary(SerializerProvider provider) {
    return Optional.ofNullable((BinaryArrays) provider.getAttribute(BinaryArrays.class));
  }

  private static final class MatrixReader extends JsonDeserializer<double[][]> {
    @Override
    public double[][] deserialize(JsonParser in, DeserializationContext context)
        throws IOException {
      if (in.getEmbeddedObject() instanceof double[][] restored) {
        return restored;
      }
      List<double[]> rows =
          context.readValue(
              in, context.getTypeFactory().constructCollectionType(List.class, double[].class));
      return rows.toArray(double[][]::new);
    }
  }

  private static final class NumberReader extends JsonDeserializer<Double> {
    private final boolean isOptional;

    NumberReader(boolean isOptional) {
      this.isOptional = isOptional;
    }

    @Override
    public Double deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return in.getDoubleValue();
    }

    @Override
    public Double getNullValue(DeserializationContext context) {
      return Double.NaN;
    }

    /** A null was left out when it was written, unlike a number that is not finite. */
    @Override
    public @Nullable Object getAbsentValue(DeserializationContext context) {
      return isOptional ? null : Double.NaN;
    }
  }

  private static final class NumbersReader extends JsonDeserializer<double[]> {
    @Override
    public double[] deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return in.getEmbeddedObject() instanceof double[] restored
          ? restored
          : Arrays.stream(context.readValue(in, Double[].class))
              .mapToDouble(value -> value)
              .toArray();
    }
  }
}
