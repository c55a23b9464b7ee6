package softcluster.ml;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleArrayArrayParam;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntArrayParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.jspecify.annotations.Nullable;
import scala.runtime.AbstractFunction1;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/** Spark ML params made from the settings, so that both have one name, range, default and help. */
final class SettingParams {
  private static final Map<String, Setting<?>> BY_NAME =
      Stream.concat(JobSettings.ALL.stream(), Catalogue.settings().stream())
          .collect(Collectors.toMap(Setting::name, setting -> setting));

  private SettingParams() {}

  /**
   * Spark holds params equal if their owners and names are, so one can be made whenever it is asked
   * for.
   */
  static Param<?> of(Params owner, String name) {
    Class<?> type = setting(name).type();
    String help = setting(name).help();
    if (owner instanceof FuzzyClusteringModel && name.equals(Settings.K.name())) {
      // A model has the k of its fit, which in scikit-learn may have been 1.
      return new IntParam(owner.uid(), name, help);
    }
    if (type == Integer.class) {
      return new IntParam(owner.uid(), name, help, new Check<>(name));
    }
    if (type == Long.class) {
      return new LongParam(owner.uid(), name, help);
    }
    if (type == Double.class) {
      return new DoubleParam(owner.uid(), name, help, new Check<>(name));
    }
    if (type == Boolean.class) {
      return new BooleanParam(owner.uid(), name, help);
    }
    if (type == int[].class) {
      return new IntArrayParam(owner, name, help, new Check<>(name));
    }
    if (type == double[].class) {
      return new DoubleArrayParam(owner, name, help, new Check<>(name));
    }
    if (type == double[][].class) {
      return new DoubleArrayArrayParam(owner, name, help, new Check<>(name));
    }
    return type == String[].class ? new StringArrayParam(owner, name, help) : text(owner, name);
  }

  static Param<String> text(Params owner, String name) {
    return new Param<>(owner.uid(), name, setting(name).help(), new Check<>(name));
  }

  private static Setting<?> setting(String name) {
    return requireNonNull(BY_NAME.get(name), name);
  }

  static void setDefaults(Params owner) {
    for (Setting<?> setting : BY_NAME.values()) {
      if (setting.defaultValue() != null) {
        owner.setDefault(owner.getParam(setting.name()), setting.defaultValue());
      }
    }
    owner.setDefault(owner.getParam(Settings.K.name()), ResolvedMethod.of(Settings.NONE).k());
  }

  /** Those of these settings that have been set, without the defaults. */
  static Settings given(Params owner, List<Setting<?>> settings) {
    Settings given = Settings.NONE;
    for (Setting<?> setting : settings) {
      Param<Object> param = owner.getParam(setting.name());
      given = owner.isSet(param) ? given.with(setting, owner.getOrDefault(param)) : given;
    }
    return given;
  }

  /** The text of a param, or null if it is unset or empty. */
  static @Nullable String textOrNull(Params owner, Param<String> param) {
    return owner.isDefined(param) && !owner.getOrDefault(param).isEmpty()
        ? owner.getOrDefault(param)
        : null;
  }

  /** Throws our own message, which gives the range, where Spark's would only say "invalid". */
  private static final class Check<T> extends AbstractFunction1<T, Object> implements Serializable {
    private final String name;

    Check(String name) {
      this.name = name;
    }

    @Override
    public Object apply(T value) {
      setting(name).check(value);
      if (name.equals(Settings.METHOD.name())) {
        Catalogue.find(value.toString());
      }
      return true;
    }
  }
}
