package softcluster.internal.storage;

import java.util.Objects;
import org.apache.hadoop.security.UserGroupInformation;

/** What must happen before Spark or one of Hadoop's file systems is used. */
public final class Hadoop {
  private Hadoop() {}

  public static void prepare() {
    ShutdownActions.joinHadoop();
    // So Java names a user id that has no entry in passwd, as in containers. Hadoop's login then
    // fails.
    if ("?".equals(System.getProperty("user.name"))) {
      String name = Objects.toString(System.getenv("HADOOP_USER_NAME"), "softcluster");
      UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser(name));
    }
  }
}
