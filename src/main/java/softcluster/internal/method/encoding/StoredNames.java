package softcluster.internal.method.encoding;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.DatabindContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.jsontype.impl.TypeIdResolverBase;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The name under which each encoding is saved. The classes are given as text, because the families
 * depend on this package and it may not depend on them. A file can name no class outside this list.
 */
final class StoredNames extends TypeIdResolverBase {
  private static final String METHODS = "softcluster.internal.method.";
  private static final Map<String, String> CLASSES =
      Map.of(
          "identity",
          METHODS + "encoding.Encoding$Identity",
          "unitLength",
          METHODS + "cmeans.UnitLength",
          "rowStandardisation",
          METHODS + "encoding.RowStandardisation",
          "logarithms",
          METHODS + "encoding.Logarithms",
          "linear",
          METHODS + "curves.LinearEncoding",
          "autocorrelations",
          METHODS + "curves.Autocorrelations",
          "indicators",
          METHODS + "categorical.Indicators",
          "landmarks",
          METHODS + "relational.Landmarks");

  @Override
  public JsonTypeInfo.Id getMechanism() {
    return JsonTypeInfo.Id.CUSTOM;
  }

  @Override
  public String idFromValue(Object encoding) {
    return idFromValueAndType(encoding, encoding.getClass());
  }

  @Override
  public String idFromValueAndType(Object encoding, Class<?> type) {
    return CLASSES.keySet().stream()
        .filter(name -> type.getName().equals(CLASSES.get(name)))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(type + " has no stored name"));
  }

  @Override
  public @Nullable JavaType typeFromId(DatabindContext context, String name) throws IOException {
    try {
      return CLASSES.containsKey(name)
          ? context.constructType(Class.forName(CLASSES.get(name)))
          : null;
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
