package softcluster.internal.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What the pass that reads the rows learns of some consecutive partitions. */
public record Intake(ArrayList<Tally> tallies, Profile profile) implements Serializable {
  public static Intake empty() {
    return new Intake(new ArrayList<>(), Profile.PASS.start().finish());
  }

  /** Takes in one partition. */
  public static Intake of(Iterator<Block> blocks) {
    var tally = new Tally();
    Profile profile = Profile.PASS.over(blocks, 0, tally);
    return new Intake(new ArrayList<>(List.of(tally)), profile);
  }

  /** These partitions and the next. It reuses this intake's parts. */
  public Intake add(Intake later) {
    tallies.addAll(later.tallies);
    return new Intake(tallies, Profile.PASS.merge(profile, later.profile));
  }
}
