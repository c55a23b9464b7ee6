package softcluster.internal.method.encoding;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.RowCheck;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.method.Points;
import softcluster.internal.util.Warning;

/** Learns an {@link Encoding} from the rows. */
public interface Encoder {
  /** What the input's columns must be. */
  Layout.Kind takes();

  default RowCheck rowCheck() {
    return new RowCheck.None();
  }

  /** {@code input} is the rows before encoding, scaled as the user asked. */
  Learnt learn(Points input, CategoryCounts counts);

  /** What {@link Encoding#decoded} will be for rows of these columns. */
  default Layout decoded(Layout input) {
    return input;
  }

  /** Whether a prototype may be a series that ends early, in missing cells. */
  default boolean takesShortSeries() {
    return false;
  }

  /** Whether the method sees the input's own columns. */
  default boolean isPlain() {
    return false;
  }

  /** Whether missing cells reach the method. */
  default boolean keepsMissing() {
    return true;
  }

  /** Whether the user's scale is applied to the coded columns, and not by the encoding. */
  default boolean scalesCoded() {
    return true;
  }

  /** Whether it leaves numbers as they are, so that they may be {@link Logarithms}. */
  default boolean takesLogarithms() {
    return false;
  }

  /** The encoder for {@link Scale#ROWS}; empty if this one cannot standardise the rows first. */
  default Optional<Encoder> withStandardisedRows() {
    return Optional.empty();
  }

  /**
   * An encoding, and what was noticed while learning it.
   *
   * @param training the rows to fit on, if not all
   */
  record Learnt(Encoding encoding, @Nullable Rows training, List<Warning> warnings) {
    public Learnt(Encoding encoding) {
      this(encoding, null, List.of());
    }
  }

  /** An encoder that has nothing to learn from the rows. */
  record Fixed(Layout.Kind takes, @Override RowCheck rowCheck, Function<Layout, Encoding> encoding)
      implements Encoder {
    public Fixed(Layout.Kind takes, Function<Layout, Encoding> encoding) {
      this(takes, new RowCheck.None(), encoding);
    }

    @Override
    public Learnt learn(Points input, CategoryCounts counts) {
      return new Learnt(encoding.apply(input.scaler().layout()));
    }
  }

  /** Leaves the columns as they are. */
  record Plain(Layout.Kind takes, @Override RowCheck rowCheck) implements Encoder {
    public Plain(Layout.Kind takes) {
      this(takes, new RowCheck.None());
    }

    @Override
    public Learnt learn(Points input, CategoryCounts counts) {
      return new Learnt(new Encoding.Identity(input.scaler().layout()));
    }

    @Override
    public boolean isPlain() {
      return true;
    }

    @Override
    public boolean takesLogarithms() {
      return equals(new Plain(Layout.Kind.NUMBER));
    }

    @Override
    public Optional<Encoder> withStandardisedRows() {
      Encoder byRow = new Fixed(takes, new RowStandardisation.HasShape(), RowStandardisation::new);
      return equals(new Plain(Layout.Kind.NUMBER)) ? Optional.of(byRow) : Optional.empty();
    }
  }
}
