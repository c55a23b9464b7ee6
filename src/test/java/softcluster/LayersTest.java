package softcluster;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final List<String> DOWNWARDS =
      List.of(
          "internal.cli",
          "ml",
          "internal.input",
          "internal.spark",
          "internal.python",
          "local",
          "internal.app",
          "internal.report",
          "internal.export",
          "internal.io",
          "internal.storage",
          "internal.schema",
          "internal.fit",
          "internal.index",
          "internal.method",
          "internal.kernel",
          "internal.data",
          "internal.settings",
          "internal.util");
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] packages(int from, int to) {
    return DOWNWARDS.subList(from, to).stream()
        .map(layer -> "softcluster." + layer + "..")
        .toArray(String[]::new);
  }

  @Test
  void dependenciesPointDown() {
    for (int layer = 1; layer < DOWNWARDS.size(); layer++) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAnyPackage(packages(layer, DOWNWARDS.size()))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(0, layer))
          .check(SOURCE);
    }
  }

  @Test
  void everyClassIsInALayer() {
    ArchRuleDefinition.classes()
        .that()
        .resideOutsideOfPackage("softcluster")
        .should()
        .resideInAnyPackage(packages(0, DOWNWARDS.size()))
        .check(SOURCE);
  }

  @Test
  void packagesHaveNoCycles() {
    SlicesRuleDefinition.slices()
        .matching("softcluster.(**)")
        .should()
        .beFreeOfCycles()
        .check(SOURCE);
  }

  @Test
  void theJobKnowsNothingOfSparkAndReachesHadoopOnlyThroughStorage() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(packages(DOWNWARDS.indexOf("internal.python"), DOWNWARDS.size()))
        .and()
        .resideOutsideOfPackage("softcluster.internal.storage")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..", "org.apache.hadoop..")
        .check(SOURCE);
  }
}
