package softcluster.internal.method.encoding;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.annotation.JsonTypeIdResolver;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import softcluster.internal.data.Block;
import softcluster.internal.data.Category;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.method.SummaryBuilder;

/**
 * Turns rows as the user has them into the numbers that a method clusters, and prototypes back. It
 * belongs to the model, and is saved as plain data.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.CUSTOM, property = "type")
@JsonTypeIdResolver(StoredNames.class)
public interface Encoding extends Serializable {
  Layout input();

  /** By default the coded columns are numbers under the input's names. */
  default Layout coded() {
    return Layout.of(Layout.Kind.NUMBER, input().columns());
  }

  /** This encoding without any {@link Logarithms} before it. */
  default Encoding afterLogarithms() {
    return this;
  }

  /** A function that encodes blocks, for one thread. */
  UnaryOperator<Block> encoder();

  /** The same for a method that reads only these coded columns. The others may hold anything. */
  default UnaryOperator<Block> encoder(int[] wanted) {
    return encoder();
  }

  /** The columns in which prototypes are given: the input's, unless the encoding has no inverse. */
  default Layout decoded() {
    return input();
  }

  /** A coded prototype in the {@link #decoded()} columns. */
  default double[] decode(double[] coded) {
    return coded;
  }

  /** The variables that a summary lists. */
  default List<String> variables() {
    return coded().variables();
  }

  /** Turns a value for each coded variable into one for each of the {@link #variables()}. */
  default double[] gather(double[] perCodedVariable) {
    return perCodedVariable;
  }

  /** Reports what the coded prototypes hold that the decoded ones do not. */
  default void describe(double[][] codedPrototypes, SummaryBuilder summary) {}

  default double[] encode(double[] row) {
    return encoder().apply(Block.of(new double[][] {row}, null)).row(0);
  }

  /** A prototype that the user gave, as coded columns. */
  default double[] encodePrototype(double[] prototype) {
    return encode(prototype);
  }

  /** By column, the categories that the encoding itself knows. */
  default Map<String, List<Category>> knownCategories() {
    return Map.of();
  }

  /** The rows, encoded as each pass reads them. */
  default Rows apply(Rows rows) {
    return new EncodedRows(rows, this);
  }

  /** No change. */
  record Identity(Layout input) implements Encoding {
    @Override
    public Layout coded() {
      return input;
    }

    @Override
    public UnaryOperator<Block> encoder() {
      return block -> block;
    }

    @Override
    public Rows apply(Rows rows) {
      return rows;
    }
  }
}
