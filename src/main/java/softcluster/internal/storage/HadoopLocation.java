package softcluster.internal.storage;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** A path on one of Hadoop's file systems, such as HDFS or S3. */
final class HadoopLocation extends Location {
  private final SerializableConfiguration configuration;
  private final Path path;

  private HadoopLocation(SerializableConfiguration configuration, Path path) {
    this.configuration = configuration;
    this.path = path;
  }

  /** The location of a path that has a scheme. One on the local disk leaves Hadoop behind. */
  static Location of(SerializableConfiguration configuration, Path path) {
    return "file".equals(path.toUri().getScheme())
        ? new LocalLocation(new File(path.toUri().getPath()))
        : new HadoopLocation(configuration, path);
  }

  /** A local path, for the sake of Hadoop's patterns. */
  static Location ofLocal(File file) {
    return new HadoopLocation(
        new SerializableConfiguration(Storage.withoutChecksumFiles(new Configuration(false))),
        new Path("file", null, file.getPath()));
  }

  private FileSystem files() throws IOException {
    return path.getFileSystem(configuration.value());
  }

  private Entry entry(FileStatus status) {
    return new Entry(
        of(configuration, status.getPath()),
        status.isDirectory(),
        status.getLen(),
        status.getModificationTime());
  }

  /** Unlike Hadoop's own constructor, this takes a name with a colon. */
  @Override
  public Location child(String name) {
    return of(configuration, new Path(path, new Path(null, null, "./" + name)));
  }

  @Override
  public @Nullable Location parent() {
    return path.isRoot() ? null : of(configuration, path.getParent());
  }

  @Override
  public String name() {
    return path.getName();
  }

  @Override
  public URI uri() {
    return path.toUri();
  }

  @Override
  public Optional<Entry> status() throws IOException {
    try {
      return Optional.of(entry(request(() -> files().getFileStatus(path))));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  @Override
  public List<String> names() throws IOException {
    return entries(name -> true).stream().map(entry -> entry.location().name()).sorted().toList();
  }

  @Override
  List<Entry> entries(Predicate<String> isWanted) throws IOException {
    try {
      // The listing of a file is that file.
      return Arrays.stream(request(() -> files().listStatus(path)))
          .filter(entry -> entry.getPath().depth() > path.depth())
          .filter(entry -> isWanted.test(entry.getPath().getName()))
          .map(this::entry)
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  @Override
  List<Entry> files(Predicate<String> isWanted) throws IOException {
    return "s3a".equals(uri().getScheme())
        ? request(() -> filesByPrefix(isWanted))
        : super.files(isWanted);
  }

  /** S3A lists a whole tree in one series of pages, however many directories it has. */
  private List<Entry> filesByPrefix(Predicate<String> isWanted) throws IOException {
    List<Entry> found = new ArrayList<>();
    RemoteIterator<LocatedFileStatus> listing = files().listFiles(path, true);
    while (listing.hasNext()) {
      FileStatus file = listing.next();
      if (Stream.iterate(file.getPath(), at -> at.depth() > path.depth(), Path::getParent)
          .map(Path::getName)
          .allMatch(isWanted)) {
        found.add(entry(file));
      }
    }
    return found;
  }

  @Override
  public List<Entry> matches() throws IOException {
    // Hadoop reports a malformed pattern as a plain IOException, which must not pass for an outage.
    for (String expanded : GlobExpander.expand(uri().getPath())) {
      for (String name : expanded.split("/", -1)) {
        GlobFilter unused = new GlobFilter(name);
      }
    }
    FileStatus[] matches =
        request(() -> Objects.requireNonNullElse(files().globStatus(path), new FileStatus[0]));
    return Arrays.stream(matches).map(this::entry).toList();
  }

  @Override
  public StoredBytes open() throws IOException {
    FSDataInputStream in = request(() -> files().open(path));
    return new StoredBytes(this, in, in::seek);
  }

  @Override
  public OutputStream create() throws IOException {
    return request(() -> files().create(path, true));
  }

  @Override
  public void makeDirectories() throws IOException {
    change(() -> require(files().mkdirs(path), "the directory was not created"));
  }

  @Override
  public void delete() throws IOException {
    // Hadoop answers false both for a path that was absent and for one that it could not delete.
    change(() -> require(files().delete(path, true) || !exists(), "it was not deleted"));
  }

  /**
   * If a directory of the new name appears meanwhile, Hadoop moves the source into it. This undoes
   * that, and fails.
   */
  @Override
  public void moveTo(Location target) throws IOException {
    Path to = new Path(target.uri());
    Path nested = new Path(target.child(name()).uri());
    target.change(
        () -> {
          require(
              !files().exists(to) && files().rename(path, to),
              "cannot rename " + path + " to " + to);
          if (target.isDirectory() && files().exists(nested)) {
            files().rename(nested, path);
            throw new IOException(to + " appeared while " + path + " was being renamed to it");
          }
        });
  }

  private static void require(boolean hasSucceeded, String failure) throws IOException {
    if (!hasSucceeded) {
      throw new IOException(failure);
    }
  }

  /** A store without permissions reports the same for every path, and so gets no request. */
  @Override
  void takePermissions(Location like, int addedBits) throws IOException {
    FileSystem files = files();
    FileStatus model = files.getFileStatus(new Path(like.uri()));
    FileStatus heir = files.getFileStatus(path);
    if (model.isDirectory() != heir.isDirectory()) {
      return;
    }
    if (heir.hasAcl()) {
      files.removeAcl(path);
    }
    if (model.hasAcl()) {
      files.modifyAclEntries(path, files.getAclStatus(model.getPath()).getEntries());
    }
    int mode = model.getPermission().toShort() | addedBits;
    if (!Objects.equals(model.getGroup(), heir.getGroup()) && !tryOwner(null, model.getGroup())) {
      mode = forAnotherGroup(mode);
    }
    if (mode != heir.getPermission().toShort() || model.hasAcl() || heir.hasAcl()) {
      files.setPermission(path, new FsPermission((short) mode));
    }
    if (!Objects.equals(model.getOwner(), heir.getOwner())) {
      tryOwner(model.getOwner(), null);
    }
  }

  private boolean tryOwner(@Nullable String owner, @Nullable String group) throws IOException {
    try {
      files().setOwner(path, owner, group);
      return true;
    } catch (AccessControlException | AccessDeniedException notPermitted) {
      return false;
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
