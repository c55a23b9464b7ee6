package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.testing.Run;

/** The command 'methods NAME' lists only the choices that the method takes. */
class ListedChoicesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tclust | power, entropy, hard",
        "kernel | power, entropy, polynomial, hard",
        "double | power, entropy, polynomial, hard",
        "fcm | power, entropy, polynomial, hard, pcm, pcm96, yang-wu, pfcm, upfc",
        "l1 | medoid, median",
        "k-modes | mean, medoid, mode"
      })
  void forRulesAndPrototypes(String method, String choices) {
    assertThat(Run.of("methods", method).succeeded().out().replaceAll("\\s+", " "))
        .contains("One of " + choices + ".");
  }
}
