package softcluster.internal.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Memberships are written as Jackson writes them, and rounded as BigDecimal rounds them. */
class FractionsTest {
  private static String written(double number, int digits) {
    byte[] bytes = new byte[35];
    int end = Fractions.write(number, digits, bytes, 3);
    return end < 0 ? null : new String(bytes, 3, end - 3, UTF_8);
  }

  /** Any bits, usual memberships, short decimals, and the neighbours of powers of ten. */
  private static double draw(int trial, Random random) {
    return switch (trial % 4) {
      case 0 -> Double.longBitsToDouble(random.nextLong(Double.doubleToLongBits(1)));
      case 1 -> Math.pow(random.nextDouble(), 4);
      case 2 -> Double.parseDouble(random.nextInt(1, 1000) + "E-" + random.nextInt(3, 30));
      default ->
          Double.longBitsToDouble(
              Double.doubleToLongBits(Double.parseDouble("1E-" + random.nextInt(1, 308)))
                  + random.nextInt(-3, 4));
    };
  }

  @Test
  void allDigitsAreTheShortestThatReadBack() {
    var random = new Random(1);
    int declined = 0;
    for (int trial = 0; trial < 400_000; trial++) {
      double number = draw(trial, random);
      String text = written(number, Sink.ALL_DIGITS);
      declined += text == null ? 1 : 0;
      if (text != null && !text.equals(Csv.number(number))) {
        assertThat(text).isEqualTo(Csv.number(number));
      }
    }
    assertThat(declined).isLessThan(400);
  }

  @Test
  void fewerDigitsAreRoundedToTheNearest() throws IOException {
    var random = new Random(2);
    for (int trial = 0; trial < 20_000; trial++) {
      double number = draw(trial, random);
      int digits = 1 + trial % 15;
      var text = new TextBuffer();
      text.add(number, digits);
      var out = new ByteArrayOutputStream();
      text.moveTo(out);
      assertThat(Double.parseDouble(out.toString(UTF_8)))
          .isEqualTo(
              Double.parseDouble(
                  new BigDecimal(Csv.number(number)).round(new MathContext(digits)).toString()));
    }
  }
}
