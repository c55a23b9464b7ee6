package softcluster.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.ModelFormat;
import softcluster.internal.fit.Notes;
import softcluster.internal.fit.Predictor;
import softcluster.internal.fit.Summary;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.FrontEnd;

/** A model and its summary, with the model's parts at hand. */
public record Fitted(Model model, Summary summary) {
  public static Fitted of(FittedModel fitted) {
    return new Fitted(fitted.model(), fitted.summary());
  }

  public Settings settings() {
    return model.settings();
  }

  public Scaler scaler() {
    return model.scaler();
  }

  public ModelState state() {
    return model.state();
  }

  public double[][] prototypes() {
    return model.prototypes();
  }

  public Encoding encoding() {
    return model.encoding();
  }

  public Layout layout() {
    return model.layout();
  }

  public ResolvedMethod resolved() {
    return model.resolved();
  }

  public Predictor predictor() {
    return model.predictor();
  }

  public Points points(Rows rows) {
    return model.points(rows);
  }

  public Fitted with(Setting<?> setting, Object value) {
    return new Fitted(model.with(settings().with(setting, value)), summary);
  }

  public Summary predict(Rows rows) {
    return Summary.ofPrediction(
        model, rows, model.assessor(rows, false).finish(), null, Notes.none(FrontEnd.LIBRARY));
  }

  /** The model and the summary as they are saved, one after the other. */
  public byte[] saved() {
    var bytes = new ByteArrayOutputStream();
    try {
      ModelFormat.of(model).write(bytes);
      ModelFormat.of(summary).write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public Fitted reopened() {
    var bytes = new ByteArrayInputStream(saved());
    try {
      return of(ModelFormat.readFitted((kind, isBinary) -> bytes, "a test"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
