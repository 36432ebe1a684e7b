package dev.qwsnm.internal.cuda.driver;

import dev.qwsnm.internal.cuda.CudaBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/**
 * What this machine and this jar have of CUDA. Versions are 1000·major + 10·minor.
 *
 * @param toolkit the toolkit that built the kernels, if the jar has any
 * @param driver the newest CUDA that the driver supports, if there is one
 * @param problems what keeps the backend from running, each with its cure
 */
public record Installation(
    OptionalInt toolkit, OptionalInt driver, List<Device> devices, List<String> problems) {

  /** Looks, without starting work on any device. */
  public static Installation probe() {
    OptionalInt toolkit = KernelImage.toolkit();
    OptionalInt driver = OptionalInt.empty();
    List<Device> devices = List.of();
    List<String> problems = new ArrayList<>();
    try {
      driver = OptionalInt.of(driverVersion());
      if (driver.getAsInt() < KernelImage.leastDriver()) {
        problems.add(
            "the NVIDIA driver is too old: it has CUDA "
                + version(driver.getAsInt())
                + " and the kernels need "
                + version(KernelImage.leastDriver())
                + "; update it");
      }
      devices = listDevices();
      if (devices.stream().noneMatch(Device::supported)) {
        problems.add(
            "no CUDA device has compute capability 7.5 or more; use a Turing or newer GPU");
      }
    } catch (CudaFailure e) {
      problems.add(String.valueOf(e.getMessage()));
    }
    if (toolkit.isEmpty()) {
      problems.add("this jar has no kernels; rebuild it with nvcc on the PATH");
    }
    return new Installation(toolkit, driver, devices, List.copyOf(problems));
  }

  static int driverVersion() {
    Optional<String> failure = Natives.DRIVER.failure();
    if (failure.isPresent()) {
      throw new CudaFailure("no NVIDIA driver could be loaded: " + failure.get());
    }
    int[] version = new int[1];
    Status.driver("cuDriverGetVersion", JCudaDriver.cuDriverGetVersion(version));
    return version[0];
  }

  private static List<Device> listDevices() {
    int status = JCudaDriver.cuInit(0);
    int[] count = new int[1];
    if (status == CUresult.CUDA_SUCCESS) {
      Status.driver("cuDeviceGetCount", JCudaDriver.cuDeviceGetCount(count));
    } else if (status != CUresult.CUDA_ERROR_NO_DEVICE) {
      throw new CudaFailure(
          "cuInit failed with "
              + CUresult.stringFor(status)
              + "; check the driver with nvidia-smi");
    }
    if (count[0] == 0) {
      throw new CudaFailure(
          "the driver sees no CUDA device; check nvidia-smi and CUDA_VISIBLE_DEVICES");
    }
    return IntStream.range(0, count[0]).mapToObj(Device::query).toList();
  }

  /** Spells a version as major.minor. */
  public static String version(int number) {
    return number / 1000 + "." + number % 1000 / 10;
  }

  /** Tests cuBLAS and cuFFT on the first usable device. Loading them takes time and memory. */
  public List<LibraryVerdict> libraries() {
    try (CudaBackend backend = new CudaBackend(usable().get(0), 1)) {
      return backend.libraries();
    } catch (CudaFailure e) {
      return List.of(untested("cuBLAS", Natives.BLAS), untested("cuFFT", Natives.FFT));
    }
  }

  private static LibraryVerdict untested(String name, Natives library) {
    Optional<String> failure = library.failure();
    return new LibraryVerdict(
        name, failure.isEmpty(), failure.orElse("no GPU opens to test it on"));
  }

  /**
   * Returns the devices that the kernels can run on, in the driver's order: the fastest first.
   *
   * @throws CudaFailure if there is none
   */
  public List<Device> usable() {
    if (!problems.isEmpty()) {
      throw new CudaFailure(problems.get(0));
    }
    return devices.stream().filter(Device::supported).toList();
  }

  /**
   * Returns the usable device with an index.
   *
   * @throws CudaFailure if there is none
   */
  public Device usable(int index) {
    return usable().stream()
        .filter(device -> device.index() == index)
        .findFirst()
        .orElseThrow(
            () ->
                new CudaFailure(
                    "there is no usable CUDA device " + index + "; 'qwsnm devices' lists them"));
  }
}
