package softcluster.internal.report;

import com.samskivert.mustache.Mustache;
import java.io.StringReader;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.Model;

/** Makes report.html: one page that needs no other file, and whose size has a bound. */
public final class Report {
  private Report() {}

  /**
   * Makes the page, with one pass over the rows that were fitted.
   *
   * @param hasId whether a row's first carried cell is its name
   * @param input what to call the data
   * @param command what repeats the run
   */
  public static String html(Model model, Rows rows, boolean hasId, String input, String command) {
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .withLoader(name -> new StringReader(Assets.template(name)))
        .compile(Assets.template("page"))
        .execute(Page.of(Fit.of(model, rows, hasId), input, command));
  }
}
