package softcluster.internal.util;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * The matrices and long vectors of a JSON document, which are kept beside it as little-endian
 * doubles. In the JSON each stands as ["matrix", rows, columns] or ["vector", length].
 */
public final class BinaryArrays {
  private static final int LONGEST_INLINE = 4096;

  /** The rows of all arrays, in the order in which the JSON names them. */
  private final List<double[]> rows = new ArrayList<>();

  /** Takes a matrix and gives what stands for it; empty if it is ragged, and stays in the JSON. */
  Optional<List<Object>> take(double[][] matrix) {
    if (matrix.length == 0
        || Arrays.stream(matrix).anyMatch(row -> row.length != matrix[0].length)) {
      return Optional.empty();
    }
    Collections.addAll(rows, matrix);
    return Optional.of(List.of("matrix", matrix.length, matrix[0].length));
  }

  /** The same for a vector, which stays in the JSON unless it is long. */
  Optional<List<Object>> take(double[] vector) {
    if (vector.length <= LONGEST_INLINE) {
      return Optional.empty();
    }
    rows.add(vector);
    return Optional.of(List.of("vector", vector.length));
  }

  public void writeTo(OutputStream out) throws IOException {
    for (double[] row : rows) {
      ByteBuffer bytes =
          ByteBuffer.allocate(row.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asDoubleBuffer().put(row);
      out.write(bytes.array());
    }
  }

  /** Puts the arrays that a stream holds back into the tree that names them. */
  public static JsonNode restore(JsonNode node, InputStream in) throws IOException {
    String kind = node.isArray() && node.path(1).isInt() ? node.get(0).asText() : "";
    if (kind.equals("vector")) {
      return new POJONode(read(in, node.get(1).asInt()));
    }
    if (kind.equals("matrix")) {
      double[][] matrix = new double[node.get(1).asInt()][];
      for (int row = 0; row < matrix.length; row++) {
        matrix[row] = read(in, node.get(2).asInt());
      }
      return new POJONode(matrix);
    }
    for (int at = 0; node.isArray() && at < node.size(); at++) {
      ((ArrayNode) node).set(at, restore(node.get(at), in));
    }
    for (Iterator<String> keys = node.fieldNames(); keys.hasNext(); ) {
      String key = keys.next();
      ((ObjectNode) node).set(key, restore(node.get(key), in));
    }
    return node;
  }

  private static double[] read(InputStream in, int length) throws IOException {
    byte[] bytes = new byte[length * Double.BYTES];
    new DataInputStream(in).readFully(bytes);
    double[] row = new double[length];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(row);
    return row;
  }
}
