package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** A whole Spark, as scripts/test --all installs it. */
enum Distribution {
  SPARK_3,
  SPARK_4;

  Path home() {
    String variable = "SOFTCLUSTER_" + name();
    String home = System.getenv(variable);
    assertThat(home).as("%s, which scripts/test --all sets", variable).isNotNull();
    return Path.of(home);
  }
}
