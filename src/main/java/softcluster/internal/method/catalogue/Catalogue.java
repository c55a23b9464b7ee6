package softcluster.internal.method.catalogue;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import softcluster.internal.method.curves.CurveEncoder;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Every named method, and every setting that a method or one of its parts declares. */
public final class Catalogue {

  private static final List<MethodSpec> METHODS =
      Stream.of(
              Stream.of(AutoMethod.SPEC),
              Rules.ALL.stream().flatMap(rule -> Stream.ofNullable(rule.method())),
              NumberMethods.ALL.stream(),
              IntervalMethods.ALL.stream(),
              OtherDataMethods.ALL.stream())
          .flatMap(specs -> specs)
          .sorted(Comparator.comparing(MethodSpec::family))
          .toList();

  private static final List<Setting<?>> SETTINGS =
      Stream.of(
              Stream.of(
                  Settings.GENERAL,
                  List.of(Settings.M, Settings.PILOT_M),
                  MethodBuilder.PART_CHOICES,
                  CurveEncoder.SETTINGS),
              Rules.ALL.stream().map(RuleSpec::settings),
              METHODS.stream().map(MethodSpec::settings))
          .flatMap(lists -> lists)
          .<Setting<?>>flatMap(List::stream)
          .distinct()
          .toList();

  private Catalogue() {}

  public static List<Setting<?>> settings() {
    return SETTINGS;
  }

  public static Optional<Setting<?>> setting(String name) {
    return SETTINGS.stream().filter(setting -> setting.name().equals(name)).findFirst();
  }

  public static List<MethodSpec> methods() {
    return METHODS;
  }

  /** The method of this name or alias. */
  public static MethodSpec find(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    return METHODS.stream()
        .filter(spec -> spec.name().equals(wanted) || spec.aliases().contains(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new SettingException(
                    "There is no method "
                        + Words.quote(name)
                        + ". "
                        + Words.didYouMean(name, METHODS.stream().map(MethodSpec::name).toList())
                        + " The command 'softcluster methods' lists them all."));
  }
}
