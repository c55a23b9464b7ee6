package softcluster.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Moto, a mock of S3, behind a proxy that can fail any request. Both listen on 127.0.0.1 only. */
final class MockS3 implements AutoCloseable {
  enum Fate {
    PASS,
    UNAVAILABLE,
    FORBIDDEN,
    LOST_ANSWER,
    CUT_BODY
  }

  /** Decides on a request, given as "METHOD /bucket/key?query". */
  interface Rule {
    Fate decide(String request);
  }

  private static final String OWN_HEADERS =
      "(?i)host|connection|content-length|expect|upgrade|transfer-encoding|date";

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Child moto;
  private final String origin;
  private final HttpServer proxy;
  private volatile Rule rule = request -> Fate.PASS;
  private int buckets;

  MockS3(Path directory) throws Exception {
    String server =
        Objects.requireNonNull(
            System.getenv("SOFTCLUSTER_MOTO"), "scripts/test --all sets SOFTCLUSTER_MOTO");
    moto = new Child(directory, Map.of(), Path.of(server), "-H 127.0.0.1 -p 0");
    try {
      origin = moto.awaitLog("Running on (http://127.0.0.1:\\d+)");
      // Otherwise every answer waits 40 ms for a delayed acknowledgement.
      System.setProperty("sun.net.httpserver.nodelay", "true");
      proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (Exception | AssertionError e) {
      moto.close();
      throw e;
    }
    proxy.createContext("/", this::serve);
    proxy.setExecutor(threads);
    proxy.start();
  }

  /** Hadoop's settings for S3A to contact nothing but the proxy, and to give up at once. */
  Map<String, String> settings() {
    return Map.ofEntries(
        Map.entry("fs.s3a.endpoint", "http://127.0.0.1:" + proxy.getAddress().getPort()),
        Map.entry("fs.s3a.endpoint.region", "us-east-1"),
        Map.entry("fs.s3a.path.style.access", "true"),
        Map.entry(
            "fs.s3a.aws.credentials.provider",
            "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider"),
        Map.entry("fs.s3a.access.key", "dummy"),
        Map.entry("fs.s3a.secret.key", "dummy"),
        // Amazon sends pages of 1,000. Shorter ones let a test fill several quickly.
        Map.entry("fs.s3a.paging.maximum", "100"),
        Map.entry("fs.s3a.attempts.maximum", "0"),
        Map.entry("fs.s3a.retry.limit", "0"),
        Map.entry("fs.s3a.retry.interval", "1ms"),
        Map.entry("fs.s3a.retry.throttle.limit", "0"),
        Map.entry("fs.s3a.retry.throttle.interval", "1ms"));
  }

  <T> T under(Rule temporary, Supplier<T> work) {
    rule = temporary;
    try {
      return work.get();
    } finally {
      rule = request -> Fate.PASS;
    }
  }

  String newBucket() throws IOException {
    String bucket = "bucket-" + buckets++;
    put(bucket, new byte[0]);
    return bucket;
  }

  /** Goes past the proxy, as {@link #get} and {@link #keys} do. */
  void put(String path, byte[] bytes) throws IOException {
    HttpResponse<byte[]> answer =
        send(
            direct(path)
                .header("Content-Type", "application/octet-stream")
                .PUT(HttpRequest.BodyPublishers.ofByteArray(bytes)));
    assertThat(answer.statusCode()).isEqualTo(200);
  }

  String get(String path) throws IOException {
    HttpResponse<byte[]> answer = send(direct(path));
    assertThat(answer.statusCode()).as(path).isEqualTo(200);
    return new String(answer.body(), UTF_8);
  }

  /** The first page of keys with this prefix, without the markers of directories. */
  List<String> keys(String bucket, String prefix) throws IOException {
    return Pattern.compile("<Key>([^<]*[^/<])</Key>")
        .matcher(get(bucket + "?list-type=2&prefix=" + prefix))
        .results()
        .map(key -> key.group(1))
        .toList();
  }

  private HttpRequest.Builder direct(String path) {
    // Moto checks no signature, but serves a private object only to a request that has one.
    return HttpRequest.newBuilder(URI.create(origin + "/" + path))
        .header(
            "Authorization",
            "AWS4-HMAC-SHA256 Credential=dummy/20200101/us-east-1/s3/aws4_request");
  }

  private HttpResponse<byte[]> send(HttpRequest.Builder request) throws IOException {
    try {
      return client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    } catch (InterruptedException e) {
      throw new java.io.InterruptedIOException("the mock was closed");
    }
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readAllBytes();
      Fate fate = rule.decide(exchange.getRequestMethod() + " " + exchange.getRequestURI());
      if (fate == Fate.UNAVAILABLE || fate == Fate.FORBIDDEN) {
        exchange.sendResponseHeaders(fate == Fate.FORBIDDEN ? 403 : 503, -1);
        return;
      }
      HttpResponse<byte[]> answer = forward(exchange, body);
      if (fate == Fate.LOST_ANSWER) {
        exchange.sendResponseHeaders(503, -1);
        return;
      }
      boolean isHead = exchange.getRequestMethod().equals("HEAD");
      answer
          .headers()
          .map()
          .forEach(
              (name, values) -> {
                if (!name.matches(OWN_HEADERS)
                    || (isHead && name.equalsIgnoreCase("content-length"))) {
                  exchange.getResponseHeaders().put(name, values);
                }
              });
      int length = answer.body().length;
      exchange.sendResponseHeaders(answer.statusCode(), length == 0 ? -1 : length);
      if (length > 0) {
        exchange
            .getResponseBody()
            .write(answer.body(), 0, fate == Fate.CUT_BODY ? length / 2 : length);
        exchange.getResponseBody().flush();
        if (fate == Fate.CUT_BODY) {
          // The server drops the connection of a handler that throws.
          throw new IOException("cut");
        }
      }
    }
  }

  private HttpResponse<byte[]> forward(HttpExchange exchange, byte[] body) throws IOException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(origin + exchange.getRequestURI()))
            .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body));
    exchange
        .getRequestHeaders()
        .forEach(
            (name, values) -> {
              if (!name.matches(OWN_HEADERS)) {
                values.forEach(value -> request.header(name, value));
              }
            });
    return send(request);
  }

  @Override
  public void close() {
    proxy.stop(0);
    threads.shutdownNow();
    moto.close();
  }
}
