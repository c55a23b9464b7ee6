package softcluster.internal.schema;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import softcluster.internal.util.Names;

/** The scales of agreement, frequency and the like that questionnaires commonly use. */
final class AnswerScales {
  /** One on each line, from the lowest answer up. */
  private static final String SCALES =
      """
      strongly disagree<totally disagree<completely disagree<disagree<somewhat disagree<\
      slightly disagree<neutral<undecided<neither agree nor disagree<neither disagree nor agree<\
      somewhat agree<slightly agree<agree<strongly agree<totally agree<completely agree
      never<almost never<very rarely<rarely<seldom<occasionally<sometimes<often<frequently<\
      usually<very often<very frequently<almost always<always
      never<yearly<monthly<weekly<daily
      very dissatisfied<very unsatisfied<dissatisfied<unsatisfied<somewhat dissatisfied<neutral<\
      neither satisfied nor dissatisfied<somewhat satisfied<satisfied<very satisfied
      very unlikely<unlikely<neutral<likely<very likely
      very poor<poor<fair<average<good<very good<excellent
      very low<low<medium<moderate<high<very high
      """;

  private static final int LEAST_ANSWERS = 2;

  private AnswerScales() {}

  /** The texts from the lowest up, if all are answers on one scale; otherwise none. */
  static List<String> order(Collection<String> texts) {
    Map<String, String> spellings = new TreeMap<>();
    texts.stream().sorted().forEach(text -> spellings.putIfAbsent(Names.fold(text), text.strip()));
    for (String scale : SCALES.lines().toList()) {
      List<String> answers = List.of(scale.split("<", -1));
      if (spellings.size() >= LEAST_ANSWERS && answers.containsAll(spellings.keySet())) {
        return answers.stream().flatMap(text -> Stream.ofNullable(spellings.get(text))).toList();
      }
    }
    return List.of();
  }
}
