package softcluster.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutagesTest {
  /** Like the exception of Google's HTTP client, which its connector wraps. */
  public static final class HttpResponseException extends IOException {
    private final int status;

    HttpResponseException(int status) {
      this.status = status;
    }

    public int getStatusCode() {
      return status;
    }
  }

  @ParameterizedTest
  @CsvSource({"403, false", "401, false", "404, false", "429, true", "503, true"})
  void aWrappedAnswerIsAnOutageOnlyIfARetryMayHelp(int status, boolean isOutage) {
    var wrapped = new IOException("Error accessing gs://bucket", new HttpResponseException(status));
    assertThat(Outages.ofFileSystem("gs://bucket", wrapped) instanceof OutageException)
        .isEqualTo(isOutage);
  }
}
