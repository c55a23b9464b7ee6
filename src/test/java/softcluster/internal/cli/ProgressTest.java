package softcluster.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.input.Engines;
import softcluster.internal.input.Input;
import softcluster.internal.io.source.Source;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Selection;
import softcluster.testing.SharedSpark;

class ProgressTest {
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();
  private final PrintStream stream = new PrintStream(written, true, UTF_8);

  /** What a terminal would show, where a carriage return goes back to the start of the line. */
  private String screen() {
    return Stream.of(written.toString(UTF_8).split("\n", -1))
        .map(
            line ->
                Stream.of(line.split("\r", -1))
                    .reduce(
                        "",
                        (under, over) ->
                            over + under.substring(Math.min(over.length(), under.length())))
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  @Test
  void aStreamThatIsNoTerminalGetsPlainLines() {
    ProgressDisplay display = ProgressDisplay.on(stream);
    display.show(new ProgressDisplay.Status("Reading", 0, 0));
    display.show(new ProgressDisplay.Status("Iterating", 3, 300));
    assertThat(written.toString(UTF_8).lines())
        .containsExactly("Reading", "Iterating: 3 of at most 300");
  }

  @Test
  void eachStageHasABarInPlaceOfTheLast() {
    var bars = new ProgressBars(stream);
    bars.show(new ProgressDisplay.Status("Reading", 0, 0));
    assertThat(screen()).matches("Reading +\\[[ <=>]+\\] \\(0:\\d\\d:\\d\\d\\)");
    bars.show(new ProgressDisplay.Status("Trying starts", 5, 10));
    assertThat(screen()).matches("Trying starts +50% \\[=+ +\\] +5/10 .*");
    bars.clear();
    assertThat(screen()).isEmpty();
  }

  @Test
  void aBarMakesWayForOtherText() {
    var bars = new ProgressBars(stream);
    var step = new ProgressDisplay.Status("Writing", 0, 0);
    bars.show(step);
    try (var terminal = new Terminal(stream, stream, false, bars)) {
      terminal.notice("Resumed");
      bars.show(step);
      terminal.result("Done");
    }
    assertThat(screen()).isEqualTo("Resumed\nDone");
  }

  @Test
  @Timeout(60)
  void aLongStageIsShownAgainAndAgain() throws InterruptedException {
    var display = new Recorder();
    try (var terminal = new Terminal(stream, stream, false, display)) {
      terminal.report("Reading", 0, 0);
      assertThat(display.awaitShowings(3)).containsOnly("Reading");
    }
  }

  @Test
  @Timeout(60)
  void aQuietTerminalShowsNothingWhileAnotherShowsMuch() throws InterruptedException {
    var silent = new Recorder();
    var talking = new Recorder();
    try (var quiet = new Terminal(stream, stream, true, silent);
        var usual = new Terminal(stream, stream, false, talking)) {
      quiet.report("Reading", 0, 0);
      usual.report("Reading", 0, 0);
      talking.awaitShowings(50);
    }
    assertThat(silent.shown).isEmpty();
  }

  private static final class Recorder implements ProgressDisplay {
    final BlockingQueue<String> shown = new LinkedBlockingQueue<>();

    @Override
    public Duration interval() {
      return Duration.ofMillis(1);
    }

    @Override
    public void show(ProgressDisplay.Status step) {
      shown.add(step.stage());
    }

    List<String> awaitShowings(int count) throws InterruptedException {
      List<String> stages = new ArrayList<>();
      while (stages.size() < count) {
        stages.add(shown.take());
      }
      return stages;
    }
  }

  @Test
  void theShareOfTheInputThatHasBeenReadIsShown(@TempDir Path folder) throws IOException {
    ProgressDisplay.on(stream).show(new ProgressDisplay.Status("Reading", 25, 100, true));
    assertThat(written.toString(UTF_8).lines()).containsExactly("Reading: 25%");
    Files.writeString(folder.resolve("a.csv"), "x\n1\n2\n");
    Files.writeString(folder.resolve("b.csv"), "x\n3\n4\n");
    for (String master : new String[] {null, SharedSpark.context().master()}) {
      BlockingQueue<Double> shares = new LinkedBlockingQueue<>();
      Source source =
          new Input(folder.toString(), null, Map.of(), TextOptions.DETECT)
              .open(new Engines(master, Optional.empty(), false, shares::add));
      Selection selection =
          new ColumnResolver(source.schema(), ColumnRoles.NONE)
              .forFit(Layout.Kind.NUMBER)
              .selection();
      source.read(new Packer(source.schema(), selection, Missing.ERROR)).close();
      assertThat(shares).containsExactlyInAnyOrder(0.5, 1.0);
    }
  }
}
