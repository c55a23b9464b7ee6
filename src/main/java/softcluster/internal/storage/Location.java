package softcluster.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Words;

/**
 * The absolute path of a file or directory, together with its file system. It can be sent to the
 * executors. A request fails with an {@link OutageException}, unless the store refused it for good.
 */
public abstract sealed class Location implements Serializable
    permits LocalLocation, HadoopLocation {
  static final int OWNER_BITS = 0700;

  /** What stands at a location. {@code modified} is in milliseconds since 1970. */
  public record Entry(Location location, boolean isDirectory, long length, long modified) {
    /** This file, or those at any depth of this directory whose names pass a test. */
    public List<Entry> files(Predicate<String> isWanted) throws IOException {
      return isDirectory ? location.files(isWanted) : List.of(this);
    }
  }

  interface Request<T> {
    T send() throws IOException;
  }

  interface Change {
    void make() throws IOException;
  }

  /** A path on the local disk, which needs no Hadoop. */
  public static Location local(String path) {
    return new LocalLocation(new File(new File(path).toURI().normalize()));
  }

  /** {@code name} may hold slashes, to go down several levels. */
  public abstract Location child(String name);

  /** Null for the root. */
  public abstract @Nullable Location parent();

  public Location sibling(String name) {
    return requireNonNull(parent()).child(name);
  }

  public abstract String name();

  public abstract URI uri();

  public boolean isLocal() {
    return this instanceof LocalLocation;
  }

  /** With local links followed, so that two spellings of one place are equal. */
  public Location canonical() throws IOException {
    return this;
  }

  /** False for a pipe or a device, whose bytes can be read only once. */
  public boolean isRegularFile() {
    return true;
  }

  public abstract Optional<Entry> status() throws IOException;

  public boolean exists() throws IOException {
    return status().isPresent();
  }

  public boolean isDirectory() throws IOException {
    return status().filter(Entry::isDirectory).isPresent();
  }

  /** The names in a directory, sorted; none if it does not exist. */
  public abstract List<String> names() throws IOException;

  /** The entries of a directory whose names pass a test. */
  abstract List<Entry> entries(Predicate<String> isWanted) throws IOException;

  /**
   * The files at any depth of a directory, in no order. A store is asked for pages of a listing,
   * and never about single files.
   *
   * @param isWanted tests the name of each file and directory below this one
   */
  List<Entry> files(Predicate<String> isWanted) throws IOException {
    List<Entry> files = new ArrayList<>();
    for (Entry entry : entries(isWanted)) {
      files.addAll(entry.files(isWanted));
    }
    return files;
  }

  /** What this path matches as a pattern. */
  public abstract List<Entry> matches() throws IOException;

  public abstract StoredBytes open() throws IOException;

  /** A new file, and the directories above it. */
  public abstract OutputStream create() throws IOException;

  public abstract void makeDirectories() throws IOException;

  /** Deletes a file, or a directory with all that it holds, if it exists. */
  public abstract void delete() throws IOException;

  /** Renames to a name that does not exist yet. */
  public abstract void moveTo(Location target) throws IOException;

  public String read() throws IOException {
    try (InputStream in = open()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** What goes into a file, which may be too large for a String. */
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  public void write(Content<OutputStream> content) throws IOException {
    change(
        () -> {
          try (OutputStream out = create()) {
            content.writeTo(out);
          }
        });
  }

  /** Writes a beginning and then other files of this file system, each of which is deleted. */
  public void join(byte[] beginning, List<Location> parts) throws IOException {
    try (OutputStream out = create()) {
      out.write(beginning);
      for (Location part : parts) {
        try (InputStream in = part.open()) {
          in.transferTo(out);
        }
        part.delete();
      }
    }
  }

  public void writeText(Content<Writer> content) throws IOException {
    write(
        out -> {
          var text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          content.writeTo(text);
          text.flush();
        });
  }

  public void write(String text) throws IOException {
    write(out -> out.write(text.getBytes(UTF_8)));
  }

  /**
   * Makes a directory that its owner can write, and that is otherwise like the model. Files are
   * then never more exposed than they will be in the end, and inherit the group and the default
   * ACL.
   */
  public void makeDirectoryLike(Location model) throws IOException {
    makeDirectories();
    change(() -> takePermissions(model, OWNER_BITS));
  }

  /** Takes the model's mode, owner, group and ACL, if both are files or both are directories. */
  public void takePermissionsOf(Location model) throws IOException {
    change(() -> takePermissions(model, 0));
  }

  abstract void takePermissions(Location model, int addedBits) throws IOException;

  /** A group that had no rights of its own gets those that everyone had. */
  static int forAnotherGroup(int mode) {
    return (mode & ~0070) | ((mode & 0007) << 3);
  }

  <T> T request(Request<T> request) throws IOException {
    try {
      return request.send();
    } catch (IOException e) {
      throw Outages.ofFileSystem(show(), explain(e));
    }
  }

  void change(Change change) throws IOException {
    request(
        () -> {
          change.make();
          return this;
        });
  }

  /** A failure in a form that tells a refusal from an outage. */
  IOException explain(IOException failure) {
    return failure;
  }

  /** The path as a message shows it. */
  public String show() {
    String shown = toString();
    String here = System.getProperty("user.dir") + "/";
    return Words.printable(shown.startsWith(here) ? shown.substring(here.length()) : shown, 500);
  }

  @Override
  public abstract String toString();

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
