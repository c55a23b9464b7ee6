package softcluster.reproduce;

import java.util.List;

/**
 * The experiments of one paper. To add a paper, implement this and list it in {@link Reproduce}.
 */
interface Study {
  /** What selects it on the command line. */
  String name();

  String citation();

  List<Comparison> comparisons();
}
