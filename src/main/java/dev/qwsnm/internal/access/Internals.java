package dev.qwsnm.internal.access;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Monitor;
import dev.qwsnm.NoiseLevel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.run.Inspector;
import dev.qwsnm.internal.solve.preset.PresetTable;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the commands and benchmarks need of the public classes beyond their public methods. It lets
 * them use a {@link Restorer} like any other program, while the public API stays small.
 */
public interface Internals {
  Internals ACCESS = load();

  /** Returns a restorer on a backend that the caller holds. Closing it closes the backend. */
  Restorer restorerOn(ComputeBackend backend);

  ComputeBackend backendOf(Restorer restorer);

  /** Returns options whose preset has other tables. */
  Options withTables(Options options, List<PresetTable> tables);

  Monitor withInspector(Monitor monitor, Inspector inspector);

  /**
   * Returns an image with what its file says of it.
   *
   * @param hidden the fully transparent pixels
   * @param profile an ICC profile, or null for sRGB
   */
  Image described(Image image, BitSet hidden, byte @Nullable [] profile);

  NoiseModel modelOf(NoiseLevel level);

  NoiseLevel levelOf(NoiseModel model);

  Shape shapeOf(Image image);

  Psf psfOf(Kernel kernel);

  /** The implementation is private to the public package, so no other code can name it. */
  private static Internals load() {
    try {
      var constructor = Class.forName("dev.qwsnm.PackageAccess").getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Internals) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the library is incomplete", e);
    }
  }
}
