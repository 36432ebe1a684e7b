package dev.qwsnm;

import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.run.Inspector;
import dev.qwsnm.internal.solve.preset.PresetTable;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens this package to the commands and benchmarks. */
final class PackageAccess implements Internals {
  @Override
  public Restorer restorerOn(ComputeBackend backend) {
    return new Restorer(backend);
  }

  @Override
  public ComputeBackend backendOf(Restorer restorer) {
    return restorer.backend();
  }

  @Override
  public Options withTables(Options options, List<PresetTable> tables) {
    return options.withTables(tables);
  }

  @Override
  public Monitor withInspector(Monitor monitor, Inspector inspector) {
    return monitor.withInspector(inspector);
  }

  @Override
  public Image described(Image image, BitSet hidden, byte @Nullable [] profile) {
    Supplier<ToneCurve> curve = () -> profile == null ? ToneCurve.SRGB : ToneCurve.of(profile);
    return image.described(hidden, curve);
  }

  @Override
  public NoiseModel modelOf(NoiseLevel level) {
    return level.model();
  }

  @Override
  public NoiseLevel levelOf(NoiseModel model) {
    return new NoiseLevel(model);
  }

  @Override
  public Shape shapeOf(Image image) {
    return image.shape();
  }

  @Override
  public Psf psfOf(Kernel kernel) {
    return kernel.psf();
  }
}
