package softcluster.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertRelative;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.util.Numbers;
import softcluster.reproduce.Comparison;
import softcluster.reproduce.IntervalData2007;
import softcluster.reproduce.MonteCarlo;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/**
 * Values of J, and figures with more digits than the paper's, come from an independent
 * implementation.
 */
class IntervalData2007Test {
  private static final IntervalData2007 PAPER =
      new IntervalData2007(Published.DATA, Published.TWENTY_SAMPLES);
  private static final Trial FOUR_CLUSTERS = Published.CONVERGED.and("k=4 starts=20");
  private static final String CARS = "cars-interval";
  private static final String CITIES = "city-temperatures";

  /** The rows of each cluster, by what {@code name} calls them. */
  private static <T> Collection<Set<T>> partition(
      Fitted model, Examples data, IntFunction<T> name) {
    double[][] memberships = Trial.memberships(model, data);
    return IntStream.range(0, data.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> Numbers.argMax(memberships[row]),
                Collectors.mapping(name::apply, Collectors.toSet())))
        .values();
  }

  @Test
  void carsFallIntoThePartitionOfTable2() {
    Examples cars = Examples.named(CARS);
    Fitted model = FOUR_CLUSTERS.and("method=ifcmadc").fit(cars);

    assertThat(partition(model, cars, row -> row + 1))
        .containsExactlyInAnyOrder(
            Set.of(4, 11, 15, 16, 19, 27),
            Set.of(1, 12, 13, 14, 17, 24, 25, 28, 29, 31),
            Set.of(6, 7, 9, 10, 20, 22, 23),
            Set.of(2, 3, 5, 8, 18, 21, 26, 30, 32, 33));
    assertThat(Trial.agreement(model, "adjustedRand")).isCloseTo(0.5257, within(5e-5));
    assertRelative(model.summary().objective(), 369789.26, 1e-7);
  }

  /**
   * The paper has 0.46 and 0.50, and R = 0.8212 and 0.8087, which this copy of the data does not
   * give.
   */
  @ParameterizedTest
  @CsvSource({"ifcm, 0.4864, 0.8008, 7825.6649", "ifcmadc, 0.5160, 0.8144, 7182.1042"})
  void citiesGetTheFiguresOfAnIndependentImplementation(
      String method, double adjustedRand, double explained, double objective) {
    Fitted model = FOUR_CLUSTERS.and("method=" + method).fit(Examples.named(CITIES));

    assertThat(Trial.agreement(model, "adjustedRand")).isCloseTo(adjustedRand, within(5e-5));
    assertThat(model.summary().interpretation().explained()).isCloseTo(explained, within(5e-5));
    assertRelative(model.summary().objective(), objective, 1e-7);
  }

  @Test
  void ifcmGivesTable3ButForZurichAndDubai() {
    assertThat(cityClusters("ifcm"))
        .containsExactlyInAnyOrderElementsOf(
            clusters(
                """
                Bahrain, Cairo, Hong Kong, Mexico, Nairobi, New Delhi, Sydney, Dubai;
                Amsterdam, Copenhagen, Frankfurt, Geneva, London, Moscow, Munich, New York, Paris,
                  Stockholm, Toronto, Vienna, Zurich;
                Athens, Lisbon, Madrid, Rome, San Francisco, Seoul, Tehran, Tokyo;
                Bombay, Calcutta, Colombo, Kula Lampur, Madras, Manila, Mauritius, Unnamed
                """));
  }

  @Test
  void ifcmadcGivesTable3ButForZurich() {
    assertThat(cityClusters("ifcmadc"))
        .containsExactlyInAnyOrderElementsOf(
            clusters(
                """
                Bahrain, Bombay, Calcutta, Colombo, Dubai, Hong Kong, Kula Lampur, Madras, Manila,
                  New Delhi, Unnamed;
                Amsterdam, Copenhagen, Frankfurt, Geneva, London, Moscow, Munich, Paris, Stockholm,
                  Toronto, Vienna, Zurich;
                Cairo, Mauritius, Mexico, Nairobi, Sydney;
                Athens, Lisbon, Madrid, New York, Rome, San Francisco, Seoul, Tehran, Tokyo
                """));
  }

  /** Table 3 leaves one city out. The sizes in Tables 7 and 8 say which cluster "Unnamed" is in. */
  private static List<Set<String>> clusters(String lists) {
    return Stream.of(lists.split(";", -1))
        .map(list -> Set.of(list.strip().split(",\\s+", -1)))
        .toList();
  }

  private static Collection<Set<String>> cityClusters(String method) {
    Examples cities = Examples.named(CITIES);
    List<List<String>> lines = Examples.cells(Examples.file(CITIES));
    return partition(
        FOUR_CLUSTERS.and("method=" + method).fit(cities),
        cities,
        row -> lines.get(row + 1).get(0));
  }

  /**
   * The column J is Table 7's. Its column B is out of reach, so that is the independent
   * implementation's.
   */
  @ParameterizedTest
  @CsvSource({"ifcm 1, 0.055", "ifcm 2, 0.427", "ifcm 3, 0.036", "ifcm 4, 0.482"})
  void citiesScatterWithinClustersAsInTable7(String cluster, double between) {
    Comparison table = PAPER.cityClusters();
    int column = table.columns().indexOf("J");
    double[] ours = table.ours(cluster);

    assertThat(ours[column]).isCloseTo(table.published(cluster)[column], within(0.006));
    assertThat(ours[table.columns().indexOf("B")]).isCloseTo(between, within(5e-4));
  }

  /** The ranking of Table 1 holds, though its values do not. */
  @Tag("exhaustive")
  @Test
  void adaptiveDistancesWinOnAllSyntheticSets() {
    Comparison table = new IntervalData2007(Published.DATA, new MonteCarlo(5)).syntheticAgreement();

    assertThat(table.labels())
        .hasSize(5)
        .allSatisfy(
            widest -> {
              double[] ours = table.ours(widest);
              assertThat(ours[1]).as("set 1, sides up to %s", widest).isGreaterThan(ours[0]);
              assertThat(ours[3]).as("set 2, sides up to %s", widest).isGreaterThan(ours[2]);
            });
  }
}
