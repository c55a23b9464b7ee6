package softcluster.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.input.Input;
import softcluster.internal.io.text.TextOptions;

class RepeatCommandTest {
  private static String repeat(String... words) {
    return RepeatCommand.of(Arguments.parse(new FitCommand()::spec, List.of(words)), List.of());
  }

  @Test
  void wordsThatAShellWouldActOnAreQuoted() {
    assertThat(
            repeat(
                "it's $HOME.csv",
                "-k",
                "2..4",
                "--columns",
                "x*",
                "--noise",
                "--master",
                "local[2]"))
        .isEqualTo(
            "softcluster fit 'it'\\''s $HOME.csv' -k 2..4 --columns 'x*' --noise --master"
                + " 'local[2]'");
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc:postgresql://host/db?password=secret, jdbc:postgresql:***",
    "jdbc:oracle:thin:me/secret@host, jdbc:oracle:***",
    "s3a://me:sec/r@et@bucket/a.csv, s3a://me:***@bucket/a.csv",
    "abfs://box@host/a.csv?sig=secret, abfs://box@host/a.csv?***",
    "hdfs://host:8020/part-?.csv, hdfs://host:8020/part-?.csv"
  })
  void secretsInAddressesAreHidden(String given, String shown) {
    assertThat(repeat(given)).isEqualTo("softcluster fit '" + shown + "'");
  }

  @Test
  void aConfigFileIsSpeltOutWithoutTheValuesOfOptions(@TempDir Path folder) throws IOException {
    Path config =
        Files.writeString(folder.resolve("fit.properties"), "option.password=se=cret\nseed=7\n");
    assertThat(repeat("a.csv", "--config", config.toString()))
        .isEqualTo("softcluster fit a.csv --option 'password=***' --seed 7");
  }

  @Test
  void anInputIsShownWithoutItsPasswordOrQuery() {
    assertThat(
            new Input("ftp://user:p@s/s@host/a.csv?sig=1", null, Map.of(), TextOptions.DETECT)
                .show())
        .isEqualTo("ftp://user:***@host/a.csv?***");
  }
}
