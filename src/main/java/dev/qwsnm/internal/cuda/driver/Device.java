package dev.qwsnm.internal.cuda.driver;

import java.nio.charset.StandardCharsets;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.JCudaDriver;

/**
 * One GPU.
 *
 * @param capability the compute capability as 10·major + minor
 * @param sharedBytes the most shared memory that a block can opt in to
 */
public record Device(
    int index,
    String name,
    int capability,
    int multiprocessors,
    long memoryBytes,
    int sharedBytes) {
  private static final int LEAST_CAPABILITY = 75;

  static Device query(int index) {
    CUdevice device = handle(index);
    byte[] name = new byte[256];
    Status.driver("cuDeviceGetName", JCudaDriver.cuDeviceGetName(name, name.length, device));
    long[] memory = new long[1];
    Status.driver("cuDeviceTotalMem", JCudaDriver.cuDeviceTotalMem(memory, device));
    return new Device(
        index,
        new String(name, StandardCharsets.US_ASCII).split("\0", 2)[0],
        10 * attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
            + attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR),
        attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT),
        memory[0],
        attribute(
            device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK_OPTIN));
  }

  static CUdevice handle(int index) {
    CUdevice device = new CUdevice();
    Status.driver("cuDeviceGet", JCudaDriver.cuDeviceGet(device, index));
    return device;
  }

  private static int attribute(CUdevice device, int attribute) {
    int[] value = new int[1];
    Status.driver(
        "cuDeviceGetAttribute", JCudaDriver.cuDeviceGetAttribute(value, attribute, device));
    return value[0];
  }

  /** Returns whether the kernels are built for this device. */
  public boolean supported() {
    return capability >= LEAST_CAPABILITY;
  }
}
