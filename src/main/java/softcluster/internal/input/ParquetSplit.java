package softcluster.internal.input;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.mapred.FileSplit;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.parquet.hadoop.ParquetInputFormat;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.RebaseDateTime.RebaseSpec;
import org.apache.spark.sql.execution.datasources.DataSourceUtils;
import org.apache.spark.sql.execution.datasources.parquet.ParquetReadSupport;
import org.apache.spark.sql.execution.datasources.parquet.VectorizedParquetRecordReader;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import softcluster.internal.io.parquet.Footer;
import softcluster.internal.spark.FrameBatches;
import softcluster.internal.spark.ParquetConf;
import softcluster.internal.storage.Outages;
import softcluster.internal.util.Words;

/**
 * The row groups of a Parquet file whose middles lie in a range of bytes. They are decoded by
 * Spark's vectorised reader, which needs no session.
 *
 * @param metadata that of the file's footer, which says in what calendar its dates are
 */
record ParquetSplit(Path file, long start, long length, Map<String, String> metadata)
    implements Serializable {
  /** Few enough rows for a batch of long vectors to stay small. */
  private static final int BATCH_ROWS = 1024;

  /** The rows of some fields. */
  Cursor open(Configuration settings, StructType fields) {
    var configuration = new Configuration(settings);
    configuration.set(ParquetInputFormat.READ_SUPPORT_CLASS, ParquetReadSupport.class.getName());
    configuration.set(ParquetReadSupport.SPARK_ROW_REQUESTED_SCHEMA(), fields.json());
    configuration.setBoolean(ParquetConf.VERIFY_PAGES, true);
    RebaseSpec dates = DataSourceUtils.datetimeRebaseSpec(metadata::get, "CORRECTED");
    RebaseSpec times = DataSourceUtils.int96RebaseSpec(metadata::get, "CORRECTED");
    var reader =
        new VectorizedParquetRecordReader(
            null,
            dates.mode().toString(),
            dates.timeZone(),
            times.mode().toString(),
            times.timeZone(),
            false,
            BATCH_ROWS);
    var cursor = new Cursor(file, reader);
    cursor.attempt(
        () -> {
          reader.initialize(
              new FileSplit(file, start, length, new String[0]),
              new TaskAttemptContextImpl(configuration, new TaskAttemptID()));
          return reader.resultBatch();
        });
    return cursor;
  }

  record Cursor(Path file, VectorizedParquetRecordReader reader) implements FrameBatches.Rows {
    @Override
    public @Nullable InternalRow next() {
      return attempt(reader::nextKeyValue) ? (InternalRow) reader.getCurrentValue() : null;
    }

    private <T> T attempt(Callable<T> step) {
      try {
        return step.call();
      } catch (Exception e) {
        close();
        Outages.rethrow(file.toString(), e);
        throw Footer.unreadable(
            Words.printable(file.toUri().getPath(), 500),
            e instanceof ParquetDecodingException ? Footer.damagedPage(e) : e);
      }
    }

    @Override
    public void close() {
      IOUtils.closeStream(reader);
    }
  }
}
