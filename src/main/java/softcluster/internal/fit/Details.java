package softcluster.internal.fit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import softcluster.internal.method.Detail;
import softcluster.internal.util.Json;

/** A fit's {@link Detail}s. In JSON they are one object that holds the components of them all. */
public final class Details {
  private final List<Detail> details;

  Details(List<Detail> details) {
    this.details = List.copyOf(details);
  }

  <T extends Detail> Optional<T> find(Class<T> kind) {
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
    return new Details(
        json.keySet().stream()
            .flatMap(
                key ->
                    Stream.of(Detail.class.getPermittedSubclasses())
                        .filter(kind -> kind.getRecordComponents()[0].getName().equals(key)))
            .map(
                kind ->
                    (Detail)
                        Json.convert(
                            Stream.of(kind.getRecordComponents())
                                .map(RecordComponent::getName)
                                .collect(
                                    Collectors.toMap(
                                        name -> name, name -> requireNonNull(json.get(name)))),
                            kind))
            .toList());
  }
}
