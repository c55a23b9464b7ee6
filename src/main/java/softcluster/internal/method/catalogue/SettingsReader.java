package softcluster.internal.method.catalogue;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;

/**
 * Gives settings to the code that builds a method, and notes which it asked for. A setting that the
 * user gave and the method never read is refused.
 */
final class SettingsReader {
  private final Settings given;
  private final Set<Setting<?>> read = new HashSet<>();
  private Settings defaults;
  private Settings used;

  /** {@code defaults} are the method's own, which replace those of the settings. */
  SettingsReader(Settings given, Settings defaults) {
    this.given = given;
    this.defaults = defaults;
    this.used = given;
  }

  /** The value given, or else the default. */
  <T> T get(Setting<T> setting) {
    T value = find(setting).orElseGet(() -> defaultOf(setting));
    used = used.with(setting, value);
    return value;
  }

  /** The value given, or else this one. */
  <T> T get(Setting<T> setting, T defaultValue) {
    setDefault(setting, defaultValue);
    return get(setting);
  }

  /** The value given, if any. */
  <T> Optional<T> find(Setting<T> setting) {
    read.add(setting);
    return given.given(setting);
  }

  <T> @Nullable T orNull(Setting<T> setting) {
    return find(setting).orElse(null);
  }

  /** The value given, or else the method's own default, if it has one. */
  <T> Optional<T> findOrDefault(Setting<T> setting) {
    return defaults.has(setting) ? Optional.of(get(setting)) : find(setting);
  }

  /** The choice, as the constant of that name. */
  <E extends Enum<E>> E get(Setting<String> setting, Class<E> type) {
    return Enum.valueOf(type, get(setting).toUpperCase(Locale.ROOT));
  }

  /** Like {@link #get(Setting)}, but with asPublished the default is the paper's value. */
  double getOrPublished(Setting<Double> setting, double published) {
    return get(Settings.AS_PUBLISHED) ? get(setting, published) : get(setting);
  }

  <T> T defaultOf(Setting<T> setting) {
    return defaults.get(setting);
  }

  <T> void setDefault(Setting<T> setting, T value) {
    defaults = defaults.with(setting, value);
  }

  /**
   * Marks as used a setting that is only read later, while fitting or scoring, and records its
   * default.
   */
  void accept(Setting<?> setting) {
    read.add(setting);
    if (defaults.has(setting) || setting.defaultValue() != null) {
      get(setting);
    }
  }

  /** Refuses these settings, for a reason that completes "..., since". */
  void refuse(List<Setting<?>> settings, String reason) {
    for (Setting<?> setting : settings) {
      if (given.has(setting)) {
        throw new SettingException(
            setting,
            " is not used by " + given.get(Settings.METHOD) + ", since " + reason,
            ". Leave it out, or choose another method.");
      }
    }
  }

  Set<Setting<?>> read() {
    return read;
  }

  /** The settings given, and the defaults that were taken. */
  Settings used() {
    return used;
  }
}
