package softcluster.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.function.Supplier;
import softcluster.internal.util.Numbers;

/**
 * Whole commands against the strongest peers, each a process from the input file to the result on
 * disk.
 */
final class FileToFile {
  private static final int K = 8;
  private static final int VARIABLES = 16;
  private static final int ROUNDS = 3;
  private static final String FIT = " --output ours --overwrite -k ";

  private FileToFile() {}

  static void tall() throws IOException {
    try (var jobs = new Workspace()) {
      var data = new Factors(VARIABLES, K);
      data.writeCsv(2_000_000, jobs.file("rows.csv"));
      data.writeCsv(4_000_000, jobs.file("more.csv"));
      jobs.python("scripts.py", "convert more.csv rows.parquet");
      Files.delete(jobs.file("more.csv"));
      begin(jobs, "k = 8");
      compare(
          jobs,
          "2,000,000 x 16, CSV to CSV, against polars and scikit-learn",
          "fit rows.csv" + FIT + K,
          () -> jobs.python("scripts.py", "job rows.csv " + K + " theirs.csv"));
      compare(
          jobs,
          "4,000,000 x 16 and an id, Parquet to Parquet, against the same",
          "fit rows.parquet --id id" + FIT + K,
          () -> jobs.python("scripts.py", "job rows.parquet " + K + " theirs.parquet"));
      compare(
          jobs,
          "The same on Spark, against MLlib's KMeans",
          "fit rows.parquet --id id --master local[2]" + FIT + K,
          () -> jobs.java(MllibJob.class, "rows.parquet " + K + " mllib"));
    }
  }

  static void embeddings() throws IOException {
    try (var jobs = new Workspace()) {
      jobs.python("many.py", "embeddings rows.parquet");
      manyClusters(
          jobs,
          "300,000 unit vectors of 384 floats, k = 100, against pyarrow and FAISS",
          "faiss",
          100);
    }
  }

  static void thousandClusters() throws IOException {
    try (var jobs = new Workspace()) {
      jobs.softcluster(
          "", "generate --rows 500000 --variables 32 -k 1000 --spread 3 --output rows.csv");
      jobs.python("many.py", "convert rows.csv rows.parquet");
      manyClusters(
          jobs, "500,000 x 32, k = 1,000, against polars and scikit-learn", "sklearn", 1000);
    }
  }

  static void brain() throws IOException {
    try (var jobs = new Workspace()) {
      jobs.python("images.py", "brain");
      begin(jobs, "the MNI152 T1 template with 9% noise, k = 3");
      String fit = "fit t1.nii.gz --mask mask.nii.gz" + FIT + 3;
      compare(
          jobs, "Against nibabel and scikit-fuzzy", fit, () -> jobs.python("images.py", "script"));
      Benchmark.table("Dice", "--spatial", "Grey matter", "White matter", "Seconds");
      for (int weight : new int[] {0, 1, 4}) {
        double seconds = jobs.softcluster("", fit + " --spatial " + weight);
        Benchmark.row(weight, jobs.python("images.py", "dice").output().strip(), seconds);
      }
    }
  }

  static void raster() throws IOException {
    try (var jobs = new Workspace()) {
      jobs.python("images.py", "raster");
      Benchmark.table(
          "A GeoTIFF of 10,000 x 10,000 x 4 in a heap of 1.5 GB, k = 4",
          "Seconds",
          "Peak memory, GB");
      Workspace.Run run = jobs.command("-Xmx1500m", "fit scene.tif" + FIT + 4);
      Benchmark.row(run.seconds(), run.gigabytes());
    }
  }

  static void groups() throws IOException {
    try (var jobs = new Workspace()) {
      jobs.python("groups.py", "write rows.csv");
      begin(jobs, "10,000 groups of 200 x 8, k = 3, CSV to CSV");
      Supplier<Workspace.Run> loop = () -> jobs.python("groups.py", "loop rows.csv theirs.csv");
      compare(
          jobs,
          "Against a loop over pandas' groups with KMeans",
          "fit rows.csv --by shop" + FIT + 3,
          loop);
      compare(
          jobs,
          "Only reading and writing, with one model that is given, against the same",
          "fit rows.csv --exclude shop --init-rows 1,2,3 --max-iter 0" + FIT + 3,
          loop);
    }
  }

  static void boundedSizes() throws IOException {
    try (var jobs = new Workspace()) {
      // Twelve groups for 20 clusters, so that a plain fit is far from even.
      new Factors(VARIABLES, 12).writeCsv(1_000_000, jobs.file("rows.csv"));
      begin(jobs, "1,000,000 x 16, k = 20, CSV to CSV");
      compare(
          jobs,
          "Within 5% of even sizes, against our plain fit",
          "fit rows.csv --min-size 47500 --max-size 52500" + FIT + 20,
          () -> jobs.command("", "fit rows.csv" + FIT + 20));
    }
  }

  private static void manyClusters(Workspace jobs, String title, String peer, int k) {
    begin(jobs, "Parquet to Parquet with --top 3");
    compare(
        jobs,
        title,
        "fit rows.parquet --top 3" + FIT + k,
        () -> jobs.python("many.py", peer + " rows.parquet " + k + " theirs.parquet"));
    System.out.printf(
        "%nGroups missed: ours %s, the peer %s.%n",
        jobs.python("many.py", "missed ours/memberships.parquet").output().strip(),
        jobs.python("many.py", "missed theirs.parquet").output().strip());
  }

  private static void begin(Workspace jobs, String setting) {
    // The launcher's first run after a build records its classes.
    jobs.softcluster("", "--version");
    Benchmark.table(
        "Whole processes, " + setting + ", the median of three",
        "What",
        "Ours, s",
        "Peer, s",
        "Times as fast",
        "Our peak memory, GB",
        "The peer's");
  }

  /** The two take turns, so that a drift of the machine falls on both. */
  private static void compare(
      Workspace jobs, String title, String command, Supplier<Workspace.Run> peer) {
    double[][] rounds = new double[ROUNDS][];
    for (int round = 0; round < ROUNDS; round++) {
      Workspace.Run ours = jobs.command("", command);
      Workspace.Run theirs = peer.get();
      rounds[round] =
          new double[] {ours.seconds(), theirs.seconds(), ours.gigabytes(), theirs.gigabytes()};
    }
    double[] medians =
        Arrays.stream(Numbers.transpose(rounds)).mapToDouble(Benchmark::median).toArray();
    Benchmark.row(title, medians[0], medians[1], medians[1] / medians[0], medians[2], medians[3]);
  }
}
