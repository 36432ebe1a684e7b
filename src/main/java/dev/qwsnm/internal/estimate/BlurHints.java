package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.estimate.blind.Quest;
import dev.qwsnm.internal.model.Crop;
import java.util.Optional;

/**
 * What the user says of where a blur shows, and where it is to be undone.
 *
 * @param region the part that the kernel is read from
 * @param mask white where the picture is to change
 */
public record BlurHints(Quest quest, Optional<Crop> region, Optional<Raster> mask) {
  public static final BlurHints NONE = new BlurHints(Quest.ANY, Optional.empty(), Optional.empty());
}
