package dev.qwsnm.internal.batch.file;

import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.report.Recording;
import dev.qwsnm.internal.report.Truth;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Takes the pictures that a report shows. */
public interface Gallery {
  boolean shows(Plan.Transfer file);

  /** Returns the clean picture, cropped like the result, if there is one to compare with. */
  @Nullable Truth truthOf(
      Plan.Transfer file,
      Picture degraded,
      UnaryOperator<Picture> crop,
      Streams streams,
      Notices messages)
      throws IOException;

  /** Takes a file's first picture, as large as its result. */
  void add(FileJob job, Picture input, Restoration.Result result, Recording recording)
      throws IOException;
}
