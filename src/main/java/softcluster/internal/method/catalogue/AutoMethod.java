package softcluster.internal.method.catalogue;

import java.util.List;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Method;
import softcluster.internal.method.categorical.IndicatorEncoder;
import softcluster.internal.method.cmeans.Euclidean;
import softcluster.internal.method.cmeans.HardRule;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;

/**
 * The catalogue's entry for auto. It is never fitted itself: a job first puts another method in its
 * place. Until then it stands for what all of those have in common, which is one membership for
 * each cluster.
 */
public final class AutoMethod {
  public static final MethodSpec SPEC =
      new MethodSpec("auto", "Chooses a method by the columns and the rows, with its scale and k")
          .minimises("that of the method that it chooses")
          .cites(
              "Ours, on the criteria of Schwarz (1978) and of Biernacki, Celeux and Govaert (2000)")
          .built(AutoMethod::standIn)
          .encodedBy(new IndicatorEncoder(Layout.Kind.MIXED));

  private AutoMethod() {}

  private static Method standIn(SettingsReader settings) {
    settings.refuse(Catalogue.ownSettings(), "the method that would use it is yet to be chosen");
    settings.refuse(
        List.of(
            Settings.SELECT_BY,
            Settings.INITIAL_PROTOTYPES,
            Settings.INIT_ROWS,
            Settings.SEEDING,
            Settings.AS_PUBLISHED),
        "it finds the start and k in its own way");
    if (settings.get(Settings.SCALE).equals("rows")) {
      throw new SettingException(
          Settings.SCALE.setTo("rows"),
          " does not go with auto, which compares scalings of the columns. Use fcm.");
    }
    return new Composition(new Euclidean(), new HardRule());
  }
}
