package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.testing.Examples;
import softcluster.testing.Run;

class PartsTest extends CommandLineCase {
  private static final Path IRIS = Examples.file("iris");

  /**
   * The pilot's prototypes are within 0.001 of -100 and 100. So the least cost is 1, the mean of
   * all costs is (1 + 40,001) / 2, and the variance is 10,001.
   */
  @ParameterizedTest
  @CsvSource({
    "--method entropy, temperature, 2",
    "--noise, noiseCost, 20001",
    "--noise-factor 0.5, noiseCost, 10000.5",
    "--exponential, exponentialRate, 9.999e-5",
    "--trim, trim, 0.1",
    "--method polynomial, beta, 0.5",
    "--method medoids, m, 1.5",
    "--method pfcm, eta, 2"
  })
  void theSummaryRecordsTheDefaultThatWasUsed(String options, String setting, double expected)
      throws IOException {
    Output fit = fit(csv("x\n-101\n-99\n99\n101\n"), "-k 2", options);

    assertThat(fit.setting(setting)).isCloseTo(expected, withinPercentage(0.01));
  }

  @Test
  void medoidsAreNamedByTheirId() throws IOException {
    Output fit =
        fit(
            csv("town,x\nAsh,0\nBirch,1\nCedar,2\nDale,20\nElm,21\nFir,22\n"),
            "--id town --method medoids -k 2");

    assertThat(fit.summary().at("/details/medoidIds"))
        .map(JsonNode::asText)
        .containsExactly("Birch", "Elm");
    assertThat(fit.run().out()).contains("Birch, Elm");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --noise --trim                         | both set the far rows aside
          --method pcm --noise                   | already gives far rows little weight
          --method gk --prototype medoid         | one distance for all clusters
          --method l1 --prototype mean           | does not minimise
          --method gath-geva --noise             | inverse densities
          --method pcm-repulsion --rule entropy  | derived for the typicalities of pcm
          --method fpcm --trim                   | sum to 1 over all rows
          --method double --trim                 | block means
          --method relational --exponential      | needs distances from a prototype
          --exponential --noise-cost 2           | every cost is below 1
          """)
  void anInvalidCombinationIsRefusedWithTheReason(String options, String reason) {
    tryFit(IRIS, "-k 3", options).refused(2, reason);
  }

  @Test
  void noRuleIsOfferedAsTheWayToASettingThatFcmTakes() {
    Run run = tryFit(IRIS, "-k 3 --method mfcm --noise");

    run.refused(2, "--noise is not used by mfcm");
    assertThat(run.err()).doesNotContain("--rule");
  }

  @Test
  void pcmMergesTwoSpeciesOfIrisAndRepulsionKeepsThemApart() {
    Output plain = fit(IRIS, "-k 3 --method pcm");
    Output repelled = fit(IRIS, "-k 3 --label class --method pcm-repulsion");

    assertThat(plain.warnings()).containsExactly("merged-clusters");
    assertThat(plain.run().err()).contains("pcm-repulsion");
    assertThat(repelled.warnings()).isEmpty();
    assertThat(repelled.adjustedRand()).isCloseTo(0.76, within(0.005));
  }
}
