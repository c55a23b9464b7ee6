package softcluster.internal.data;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Names;
import softcluster.internal.util.NumberLiteral;

/**
 * The further marks of a missing cell that a user gave. One that is a number also matches by value.
 */
public final class MissingMarks implements Serializable {
  private final Set<String> texts;
  private final double[] numbers;

  public MissingMarks(List<String> marks) {
    texts = marks.stream().map(Names::fold).collect(Collectors.toSet());
    numbers =
        texts.stream()
            .mapToDouble(NumberLiteral::parse)
            .filter(value -> !Double.isNaN(value))
            .toArray();
  }

  public boolean isEmpty() {
    return texts.isEmpty();
  }

  public boolean matches(@Nullable Object cell) {
    return cell instanceof Number number
        ? Double.isNaN(blank(number.doubleValue()))
        : cell != null && !isEmpty() && texts.contains(Names.fold(cell.toString()));
  }

  /** NaN for a value that is a mark, also one that was stored as a float; otherwise the value. */
  public double blank(double value) {
    for (double mark : numbers) {
      if (value == mark || value == (float) mark) {
        return Double.NaN;
      }
    }
    return value;
  }
}
