package softcluster.internal.fit;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import softcluster.internal.method.Detail;
import softcluster.internal.util.Json;

/** A fit's {@link Detail}s. In JSON they are one object that holds the components of them all. */
public final class Details {
  private final List<Detail> details;

  public Details(List<Detail> details) {
    this.details = List.copyOf(details);
  }

  public <T extends Detail> Optional<T> find(Class<T> kind) {
    return details.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  @JsonValue
  Map<String, Object> toJson() throws ReflectiveOperationException {
    Map<String, Object> json = new LinkedHashMap<>();
    for (Detail detail : details) {
      for (RecordComponent component : detail.getClass().getRecordComponents()) {
        json.put(component.getName(), component.getAccessor().invoke(detail));
      }
    }
    return json;
  }

  /** Each kind of detail is recognised by the name of its first component. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static Details fromJson(Map<String, Object> json) {
    List<Detail> found = new ArrayList<>();
    for (String key : json.keySet()) {
      for (Class<?> kind : Detail.class.getPermittedSubclasses()) {
        List<String> keys =
            Stream.of(kind.getRecordComponents()).map(RecordComponent::getName).toList();
        if (keys.get(0).equals(key)) {
          Map<String, Object> own = new HashMap<>(json);
          own.keySet().retainAll(keys);
          found.add((Detail) Json.convert(own, kind));
        }
      }
    }
    return new Details(found);
  }
}
