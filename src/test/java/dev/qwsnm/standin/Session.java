package dev.qwsnm.standin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.cuda.driver.Installation;
import dev.qwsnm.internal.cuda.driver.LibraryVerdict;
import dev.qwsnm.testing.StandIn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;

/** A context, a stream and the kernels of native/stand-in/test/probes.cu, through bare JCuda. */
final class Session implements AutoCloseable {
  /** Device memory whose address can be packed into arguments. */
  static final class Memory extends CUdeviceptr {
    long address() {
      return getNativePointer();
    }
  }

  final CUdevice device = new CUdevice();
  final CUcontext context = new CUcontext();
  final CUmodule module = new CUmodule();
  final CUstream stream;
  private final Deque<Runnable> releases = new ArrayDeque<>();

  Session(int index) {
    assertThat(Installation.probe().problems()).isEmpty();
    assertThat(Installation.probe().libraries()).allMatch(LibraryVerdict::loads);
    StandIn.takeReport();
    ok(JCudaDriver.cuDeviceGet(device, index));
    ok(JCudaDriver.cuDevicePrimaryCtxRetain(context, device));
    onClose(() -> JCudaDriver.cuDevicePrimaryCtxRelease(device));
    enter();
    stream = newStream();
    ok(JCudaDriver.cuModuleLoadData(module, fatbin()));
    onClose(() -> JCudaDriver.cuModuleUnload(module));
  }

  static byte[] fatbin() {
    try {
      return Files.readAllBytes(StandIn.FOLDER.resolve("modules/probes.fatbin"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void ok(int status) {
    assertThat(status).as("status").isZero();
  }

  /** Asserts that a call failed with a status, for one violation that has these words. */
  static void refused(int status, int expected, String... words) {
    assertThat(StandIn.takeReport().violations()).singleElement().asString().contains(words);
    assertThat(status).as("status").isEqualTo(expected);
  }

  static void invalid(int status, String... words) {
    refused(status, CUresult.CUDA_ERROR_INVALID_VALUE, words);
  }

  static ByteBuffer direct(int bytes) {
    return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
  }

  /** Packs the parameters that most probes have. */
  static ByteBuffer arguments(Memory data, int value) {
    return direct(12).putLong(data.address()).putInt(value);
  }

  void enter() {
    ok(JCudaDriver.cuCtxSetCurrent(context));
  }

  void onClose(Runnable release) {
    releases.push(release);
  }

  CUstream newStream() {
    CUstream created = new CUstream();
    ok(JCudaDriver.cuStreamCreate(created, CUstream_flags.CU_STREAM_NON_BLOCKING));
    onClose(() -> JCudaDriver.cuStreamDestroy(created));
    return created;
  }

  Memory allocate(int words) {
    Memory memory = new Memory();
    ok(JCudaDriver.cuMemAlloc(memory, 4L * words));
    onClose(() -> JCudaDriver.cuMemFree(memory));
    return memory;
  }

  Pointer pinned(int words) {
    Pointer host = new Pointer();
    ok(JCudaDriver.cuMemAllocHost(host, 4L * words));
    onClose(() -> JCudaDriver.cuMemFreeHost(host));
    return host;
  }

  Memory upload(float... values) {
    Memory memory = allocate(values.length);
    Pointer host = pinned(values.length);
    host.getByteBuffer().asFloatBuffer().put(values);
    ok(JCudaDriver.cuMemcpyHtoDAsync(memory, host, 4L * values.length, stream));
    return memory;
  }

  int[] ints(Memory memory, int words) {
    Pointer host = pinned(words);
    ok(JCudaDriver.cuMemcpyDtoHAsync(host, memory, 4L * words, stream));
    ok(finish());
    return IntStream.range(0, words).map(i -> host.getByteBuffer().getInt(4 * i)).toArray();
  }

  float[] floats(Memory memory, int words) {
    ByteBuffer bytes = direct(4 * words);
    bytes.asIntBuffer().put(ints(memory, words));
    float[] values = new float[words];
    bytes.asFloatBuffer().get(values);
    return values;
  }

  int finish() {
    return JCudaDriver.cuStreamSynchronize(stream);
  }

  CUfunction function(String kernel) {
    CUfunction function = new CUfunction();
    ok(JCudaDriver.cuModuleGetFunction(function, module, kernel));
    return function;
  }

  int launch(String kernel, int blocks, int threads, int sharedBytes, ByteBuffer arguments) {
    return launch(
        function(kernel), new int[] {blocks, 1, 1, threads, 1, 1}, sharedBytes, arguments);
  }

  /** The shape is the grid's three sizes, and then the block's. */
  int launch(CUfunction function, int[] shape, int sharedBytes, ByteBuffer arguments) {
    Pointer extra =
        Pointer.to(
            JCudaDriver.CU_LAUNCH_PARAM_BUFFER_POINTER,
            Pointer.to(arguments),
            JCudaDriver.CU_LAUNCH_PARAM_BUFFER_SIZE,
            Pointer.to(direct(8).putLong(arguments.capacity())),
            JCudaDriver.CU_LAUNCH_PARAM_END);
    return JCudaDriver.cuLaunchKernel(
        function,
        shape[0],
        shape[1],
        shape[2],
        shape[3],
        shape[4],
        shape[5],
        sharedBytes,
        stream,
        null,
        extra);
  }

  @Override
  public void close() {
    enter();
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
  }
}
