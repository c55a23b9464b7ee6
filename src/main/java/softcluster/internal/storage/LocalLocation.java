package softcluster.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A path on the local disk. It does without Hadoop, which would overrule the user's umask, drop the
 * setgid bit, and add checksum files that break when a user edits a file.
 */
final class LocalLocation extends Location {
  private static final int LONGEST_NAME = 255;
  private static final int MODE_BITS = 07777;

  private final File file;

  LocalLocation(File file) {
    this.file = file;
  }

  @Override
  public Location child(String name) {
    return new LocalLocation(new File(file, name));
  }

  @Override
  public @Nullable Location parent() {
    return file.getParentFile() == null ? null : new LocalLocation(file.getParentFile());
  }

  @Override
  public String name() {
    return file.getName();
  }

  @Override
  public URI uri() {
    return file.toURI();
  }

  @Override
  public Location canonical() throws IOException {
    return new LocalLocation(file.getCanonicalFile());
  }

  @Override
  public boolean isRegularFile() {
    return file.isFile();
  }

  @Override
  public Optional<Entry> status() {
    return file.exists()
        ? Optional.of(new Entry(this, file.isDirectory(), file.length(), file.lastModified()))
        : Optional.empty();
  }

  @Override
  public List<String> names() throws IOException {
    if (!file.isDirectory()) {
      return List.of();
    }
    return request(
        () -> {
          try (Stream<Path> files = Files.list(file.toPath())) {
            return files.map(entry -> entry.getFileName().toString()).sorted().toList();
          }
        });
  }

  /** A broken link is refused, since passing over it would lose rows in silence. */
  @Override
  List<Entry> entries(Predicate<String> isWanted) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (String name : names().stream().filter(isWanted).toList()) {
      Location entry = child(name);
      entries.add(entry.status().orElseThrow(() -> new FileNotFoundException(entry.toString())));
    }
    return entries;
  }

  @Override
  public List<Entry> matches() throws IOException {
    return HadoopLocation.ofLocal(file).matches();
  }

  @Override
  public StoredBytes open() throws IOException {
    FileInputStream in = request(() -> new FileInputStream(file));
    return new StoredBytes(this, in, position -> in.getChannel().position(position));
  }

  @Override
  public OutputStream create() throws IOException {
    requireNonNull(parent()).makeDirectories();
    OutputStream out = request(() -> Files.newOutputStream(file.toPath()));
    // The system's message for a full disk or a file too large does not name the file.
    var named =
        new FilterOutputStream(out) {
          @Override
          public void write(byte[] bytes, int from, int length) throws IOException {
            change(() -> out.write(bytes, from, length));
          }
        };
    return new BufferedOutputStream(named, 1 << 16);
  }

  /** The operating system copies the bytes, which never enter the JVM. */
  @Override
  public void join(byte[] beginning, List<Location> parts) throws IOException {
    change(() -> append(beginning, parts));
  }

  private void append(byte[] beginning, List<Location> parts) throws IOException {
    try (var out = new FileOutputStream(file)) {
      out.write(beginning);
      for (Location part : parts) {
        try (var in = new FileInputStream(path(part).toFile())) {
          FileChannel bytes = in.getChannel();
          for (long done = 0; done < bytes.size(); ) {
            done += bytes.transferTo(done, bytes.size() - done, out.getChannel());
          }
        }
        part.delete();
      }
    }
  }

  @Override
  public void makeDirectories() throws IOException {
    if (!file.isDirectory()) {
      change(() -> Files.createDirectories(file.toPath()));
    }
  }

  @Override
  public void delete() throws IOException {
    change(() -> delete(file));
  }

  /** Another run may be deleting the same files, so one that has gone is no failure. */
  private static void delete(File top) throws IOException {
    File[] below = Files.isSymbolicLink(top.toPath()) ? null : top.listFiles();
    for (File entry : Objects.requireNonNullElse(below, new File[0])) {
      delete(entry);
    }
    Files.deleteIfExists(top.toPath());
  }

  @Override
  public void moveTo(Location target) throws IOException {
    target.change(() -> Files.move(file.toPath(), path(target), StandardCopyOption.ATOMIC_MOVE));
  }

  private static Path path(Location local) {
    return ((LocalLocation) local).file.toPath();
  }

  @Override
  public void makeDirectoryLike(Location model) throws IOException {
    if (!file.exists()) {
      change(
          () -> {
            // This copies no entries, and is the only way in which Java carries a POSIX ACL over.
            Files.copy(path(model), file.toPath(), StandardCopyOption.COPY_ATTRIBUTES);
            Files.setLastModifiedTime(file.toPath(), FileTime.from(Instant.now()));
          });
    }
    super.makeDirectoryLike(model);
  }

  @Override
  void takePermissions(Location model, int addedBits) throws IOException {
    Path from = path(model);
    if (from.getFileSystem().supportedFileAttributeViews().contains("unix")
        && Files.getAttribute(from, "isDirectory").equals(file.isDirectory())) {
      int mode = ((Integer) Files.getAttribute(from, "unix:mode") & MODE_BITS) | addedBits;
      boolean hasGroup = trySet("unix:gid", Files.getAttribute(from, "unix:gid"));
      trySet("unix:mode", hasGroup ? mode : forAnotherGroup(mode));
      trySet("unix:uid", Files.getAttribute(from, "unix:uid"));
    }
  }

  /** Only root may give a file away, and some mounts let nobody change an owner or a mode. */
  private boolean trySet(String attribute, Object value) throws IOException {
    try {
      if (!Files.getAttribute(file.toPath(), attribute).equals(value)) {
        Files.setAttribute(file.toPath(), attribute, value);
      }
      return true;
    } catch (FileSystemException notPermitted) {
      return false;
    }
  }

  /**
   * Java gives a full disk, a read-only one and a file in the way the same exception, with no error
   * number. This looks at the directories to tell them apart.
   */
  @Override
  IOException explain(IOException failure) {
    if (failure.getClass() != FileSystemException.class) {
      return failure;
    }
    String reason = ((FileSystemException) failure).getReason();
    for (File at = file; at != null; at = at.getParentFile()) {
      if (at.getName().getBytes(UTF_8).length > LONGEST_NAME) {
        return new NoSuchFileException(at.toString(), null, reason);
      }
      if (at.exists()) {
        if (!Files.isWritable(at.toPath())) {
          return new AccessDeniedException(at.toString(), null, reason);
        }
        return at.equals(file) || at.isDirectory()
            ? failure
            : new NotDirectoryException(at.toString());
      }
    }
    return failure;
  }

  @Override
  public String toString() {
    return file.getPath();
  }
}
