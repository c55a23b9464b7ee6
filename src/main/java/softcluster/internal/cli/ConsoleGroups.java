package softcluster.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import softcluster.internal.method.Detail;
import softcluster.internal.method.GroupResult;
import softcluster.internal.util.Words;

/** The largest groups of a result, a line each. */
record ConsoleGroups(Detail.Groups all) {
  String render(int most, int longestName) {
    List<GroupResult> groups = all.groups();
    long failed = groups.stream().filter(group -> !group.isOk()).count();
    String count = Words.count(groups.size()) + " by " + Words.list(all.by());
    var table = new TextGrid("group", "rows", "k", "objective", "sizes");
    for (GroupResult group : GroupResult.largest(groups, most)) {
      long[] sizes = group.sizes();
      table.add(
          Words.printable(GroupResult.show(group.key()), longestName),
          Words.count(group.rows()),
          Objects.toString(group.k(), ""),
          group.objective() == null ? "" : Words.digits(group.objective(), 6),
          sizes == null
              ? group.status()
              : Words.list(Arrays.stream(sizes).mapToObj(Long::toString).toList()));
    }
    String more =
        "and " + Words.count(groups.size() - most, "smaller group") + " in summary.json\n";
    return ConsoleResult.line(
            "Groups", count + (failed == 0 ? "" : ", of which " + Words.count(failed) + " failed"))
        + "\n"
        + table
        + (groups.size() > most ? more : "")
        + "\n";
  }
}
