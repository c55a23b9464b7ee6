package softcluster.internal.io.output;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import softcluster.internal.util.Names;

/** The header of a file that has both our columns and the input's. */
public final class OutputNames {
  private OutputNames() {}

  /**
   * Ours keep their names; one of the input's that collides, in any case, gets the suffix _input.
   */
  public static List<String> arrange(List<String> before, List<String> input, List<String> after) {
    Set<String> ours =
        Stream.concat(before.stream(), after.stream()).map(Names::fold).collect(Collectors.toSet());
    Set<String> taken = new HashSet<>(ours);
    input.forEach(name -> taken.add(Names.fold(name)));
    List<String> names = new ArrayList<>(before);
    for (String name : input) {
      boolean collides = ours.contains(Names.fold(name));
      names.add(collides ? Names.claim(name, tries -> "_input".repeat(tries - 1), taken) : name);
    }
    names.addAll(after);
    return names;
  }
}
