package softcluster.operations;

import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/** A Spark plugin that fails the first attempt at every task, once it has done all its work. */
public final class FailFirstAttempts
    implements SparkPlugin, ExecutorPlugin, TaskCompletionListener {
  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return this;
  }

  @Override
  public void onTaskStart() {
    TaskContext.get().addTaskCompletionListener(this);
  }

  @Override
  public void onTaskCompletion(TaskContext task) {
    if (task.attemptNumber() == 0) {
      throw new IllegalStateException("a first attempt");
    }
  }
}
