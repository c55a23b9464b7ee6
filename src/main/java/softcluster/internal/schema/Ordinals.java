package softcluster.internal.schema;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.util.Names;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Reads the orders that a user gave to answers in words. */
final class Ordinals {
  /** A backslash keeps a less-than sign inside an answer. */
  private static final Pattern BETWEEN = Pattern.compile("(?<!\\\\)<");

  private Ordinals() {}

  /**
   * By column, its answers from the lowest up. Each order is written NAMES=low&lt;middle&lt;high.
   */
  static Map<String, List<String>> parse(List<String> orders, ColumnFinder finder) {
    Map<String, List<String>> byColumn = new TreeMap<>();
    for (String order : orders) {
      int equals = order.indexOf('=');
      List<String> answers =
          Stream.of(BETWEEN.split(order.substring(equals + 1), -1))
              .map(answer -> answer.replace("\\<", "<").strip())
              .toList();
      if (equals < 1
          || answers.size() < 2
          || answers.contains("")
          || answers.stream().map(Names::fold).distinct().count() < answers.size()) {
        String rule =
            " must name columns and two or more different answers, as in size=low<middle<high";
        throw new SettingException(JobSettings.ORDINAL, rule, ", but is ", Words.quote(order), ".");
      }
      for (Column column :
          finder.matching(List.of(order.substring(0, equals)), JobSettings.ORDINAL.label())) {
        if (byColumn.put(column.name(), answers) != null) {
          throw new SettingException(
              JobSettings.ORDINAL,
              " gives column " + Words.quote(column.name()) + " two orders. Keep one.");
        }
      }
    }
    return byColumn;
  }
}
