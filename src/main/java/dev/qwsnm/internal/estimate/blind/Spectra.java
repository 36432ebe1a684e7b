package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.estimate.blur.Spectrum;
import dev.qwsnm.internal.model.ToneCurve;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The spectrum of a picture's best-textured windows. */
public interface Spectra {
  /**
   * Takes it behind a curve, or with null as the user stated. It is empty for a small or plain
   * picture.
   */
  Optional<Spectrum> behind(@Nullable ToneCurve light);

  /**
   * Returns the way to the light that a kernel blurred, or null if it blurred the stored values.
   */
  @Nullable ToneCurve lightUnder(Psf psf);
}
