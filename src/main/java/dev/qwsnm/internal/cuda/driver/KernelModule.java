package dev.qwsnm.internal.cuda.driver;

import java.util.HashMap;
import java.util.Map;
import jcuda.driver.CUfunction;
import jcuda.driver.CUfunction_attribute;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;

/** The kernels, loaded on one device. */
public final class KernelModule {
  /** No kernel declares more static shared memory than this. */
  private static final int STATIC_SHARED_BYTES = 2048;

  private final CUmodule module = new CUmodule();
  private final Map<String, CUfunction> functions = new HashMap<>();
  private final int dynamicSharedBytes;

  KernelModule(Device device, Cleanup cleanup) {
    dynamicSharedBytes = device.sharedBytes() - STATIC_SHARED_BYTES;
    Status.driver(
        "cuModuleLoadData",
        JCudaDriver.cuModuleLoadData(module, KernelImage.forDriver(Installation.driverVersion())));
    cleanup.add(() -> JCudaDriver.cuModuleUnload(module));
  }

  /** Returns whether a block can have this much dynamic shared memory. */
  public boolean fitsInShared(int bytes) {
    return bytes <= dynamicSharedBytes;
  }

  CUfunction function(String name) {
    return functions.computeIfAbsent(name, this::find);
  }

  private CUfunction find(String name) {
    CUfunction function = new CUfunction();
    Status.driver(
        "cuModuleGetFunction(" + name + ")",
        JCudaDriver.cuModuleGetFunction(function, module, name));
    // This only raises the limit from 48 KB. Occupancy follows what each launch asks for.
    Status.driver(
        "cuFuncSetAttribute(" + name + ")",
        JCudaDriver.cuFuncSetAttribute(
            function,
            CUfunction_attribute.CU_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES,
            dynamicSharedBytes));
    return function;
  }
}
