package softcluster.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.RowCheck;
import softcluster.internal.method.catalogue.AutoMethod;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.MethodSpec;
import softcluster.internal.method.cmeans.UnitLength;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;
import softcluster.testing.Examples;
import softcluster.testing.Trial;

/** Small data of every kind, in three groups that overlap a little in each variable. */
public final class Specimens {
  private static final double[][] CENTRES = {
    {0, 0, 0, 0, 4, 8}, {4, 8, 4, 8, 0, 4}, {8, 4, 8, 4, 8, 0}
  };
  private static final int EACH = 45;

  private Specimens() {}

  /** Rows that suit a method. */
  public static Examples of(Trial trial) {
    return shaped(trial.resolved().encoder(), Examples.around(CENTRES, EACH, 7));
  }

  /** Ten groups in three times as many columns, which is enough for passes by matrix products. */
  static Examples wide(Trial trial) {
    List<Examples> parts = new ArrayList<>();
    for (int part = 0; part < 3; part++) {
      int seed = 10 * part;
      double[][] centres =
          Numbers.matrix(10, 6, (group, at) -> 8 * SeededHash.uniform(seed + group, at));
      parts.add(shaped(trial.resolved().encoder(), Examples.around(centres, EACH, seed)));
    }
    Examples first = parts.get(0);
    double[][] rows =
        Numbers.rows(
            first.size(), row -> Numbers.join(Numbers.rows(3, at -> parts.get(at).rows()[row])));
    List<String> columns = Examples.of(rows).columns();
    int width = first.columns().size();
    return Examples.of(rows)
        .withCategories(
            IntStream.range(0, columns.size())
                .filter(at -> first.categorical().contains(columns.get(at % width)))
                .mapToObj(columns::get)
                .toList());
  }

  private static Examples shaped(Encoder encoder, Examples groups) {
    Examples numbers = groups.map(value -> value + 10);
    double[][] rows = numbers.rows();
    Examples shaped =
        switch (encoder.takes()) {
          case INTERVAL ->
              Examples.of(
                  Numbers.matrix(
                      rows.length,
                      6,
                      (row, at) ->
                          rows[row][at / 2] + (at % 2 == 0 ? -1 : 1) * rows[row][3 + at / 2] / 10));
          case FUZZY ->
              Examples.of(
                  Numbers.matrix(
                      rows.length,
                      8,
                      (row, at) ->
                          rows[row][at / 4]
                              + new double[] {
                                    -rows[row][2 + at / 4] / 5,
                                    0,
                                    rows[row][4] / 20,
                                    1 + rows[row][5 - at / 4] / 10
                                  }
                                  [at % 4]));
          case CATEGORY ->
              numbers.map(value -> Math.floor(value / 3)).withCategories(numbers.columns());
          case MIXED ->
              Examples.of(
                      Numbers.matrix(
                          rows.length,
                          6,
                          (row, at) -> at < 3 ? rows[row][at] : Math.floor(rows[row][at] / 3)))
                  .withCategories(List.of("x3", "x4", "x5"));
          default ->
              encoder.rowCheck() instanceof RowCheck.NonNegative
                  ? numbers.map(value -> Math.max(0, Math.rint(value - 10)))
                  : encoder.rowCheck() instanceof UnitLength.HasDirection
                      ? numbers.map(value -> value - 9)
                      : numbers;
        };
    return shaped.labelled(numbers.labels());
  }

  /** Autoregressive series of 48 steps, whose groups differ only in their coefficient. */
  public static Examples series() {
    var random = new Random(7);
    double[][] rows = new double[3 * EACH][48];
    for (int row = 0; row < rows.length; row++) {
      for (int time = 0; time < rows[row].length; time++) {
        rows[row][time] =
            random.nextGaussian()
                + (time == 0
                    ? 0
                    : (row < EACH ? -0.8 : row < 2 * EACH ? 0 : 0.8) * rows[row][time - 1]);
      }
    }
    return Examples.of(rows).labelled(of(Trial.of("k=3")).labels());
  }

  /** One row of each group, counted from 1. */
  public static String startRows() {
    return startRows(CENTRES.length);
  }

  static String startRows(int groups) {
    return IntStream.range(0, groups)
        .mapToObj(group -> Integer.toString(group * EACH + 1))
        .collect(Collectors.joining(",", "initRows=", ""));
  }

  /** The catalogue without auto, which only chooses one of the others. */
  public static Stream<MethodSpec> methods() {
    return Catalogue.methods().stream().filter(spec -> !spec.equals(AutoMethod.SPEC));
  }
}
