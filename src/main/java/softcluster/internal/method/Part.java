package softcluster.internal.method;

import java.io.Serializable;
import java.util.Set;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;

/** The base of every part of a method. Each kind of part adds the methods that are called on it. */
public interface Part extends Serializable {
  /** Refuses a size or a kind of input that the part cannot take, before any row is read. */
  default void check(int k, Layout layout, Missing missing) {}

  default Set<Trait> traits() {
    return Set.of();
  }

  /** Whether SQUAREM may be used. Its safeguard needs updates that are smooth and never raise J. */
  default boolean accelerates() {
    return true;
  }

  /** J with this part's own terms, given J without them and the total weight of the rows. */
  default double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return rowTerms;
  }

  /** Reports what was learnt, in the user's terms. */
  default void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {}

  /** Refuses partial rows. The advice to skip such rows goes between the two texts. */
  static void refusePartial(Missing missing, Object reason, String ending) {
    if (missing == Missing.PARTIAL) {
      throw new SettingException(
          Settings.MISSING.setTo("partial"), reason, Settings.MISSING.setTo("skip"), ending);
    }
  }

  /** A part whose update is not smooth, or may raise J. */
  interface Unaccelerated extends Part {
    @Override
    default boolean accelerates() {
      return false;
    }
  }

  /** A loss, rule or prototype. It may have scales that are estimated once, and then stay fixed. */
  interface Calibrated extends Part {
    /** A loss is given the untransformed costs, and a rule its pilot's memberships. */
    default ModelState calibrate(Points points, AssignmentStep assignment) {
      return assignment.model();
    }
  }

  /** A part of a {@link Composition} that completes the final model, on all rows. */
  interface Finishing extends Part {
    ModelState finish(Points points, AssignmentStep assignment);
  }
}
