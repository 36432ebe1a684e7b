package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Round;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import dev.qwsnm.internal.cuda.driver.Gpu;
import dev.qwsnm.internal.cuda.driver.Launch;
import java.nio.ByteBuffer;
import java.util.List;

/** Groups on the device, as each member's displacement from its key: shorts, [key][member]. */
public record DeviceGroups(Gpu gpu, KeyGrid grid, DeviceMemory displacements) implements Groups {
  /** Queues the matching of an image, into memory that the caller owns. */
  public void match(DeviceMemory image, Progress progress) {
    Shape shape = grid.shape();
    if (shape.channels() == 1) {
      matchPlanes(image, progress);
      return;
    }
    int count = search().planes(shape);
    try (DeviceMemory planes = gpu.pool().floats((long) count * shape.pixels())) {
      gpu.launch("splitPlanes")
          .memory(planes, image)
          .ints(shape.pixels(), count)
          .floats(search().chroma())
          .over(shape.pixels());
      matchPlanes(planes, progress);
    }
  }

  private void matchPlanes(DeviceMemory planes, Progress progress) {
    List<Round> rounds = Round.of(search());
    long pixels = rounds.size() == 1 ? 1 : grid.shape().pixels();
    try (DeviceMemory corners = gpu.pool().take(pixels * Integer.BYTES)) {
      gpu.queue().zero(corners);
      for (int i = 0; i < rounds.size(); i++) {
        Round round = rounds.get(i);
        int keys = round.count(grid);
        if (keys == 0) {
          continue;
        }
        matchRound(planes, corners, round, progress.part(i, rounds.size()));
        if (i + 1 < rounds.size()) {
          gpu.launch("cover")
              .memory(corners, displacements)
              .grid(grid)
              .ints(describe(round))
              .ints(keys)
              .over(keys * Launch.WARP);
        }
      }
    }
  }

  /** Returns the struct Round. */
  private int[] describe(Round round) {
    return new int[] {
      round.left(), round.top(), round.period(), round.columns(grid), search().scarcityLimit()
    };
  }

  private void matchRound(
      DeviceMemory planes, DeviceMemory corners, Round round, Progress progress) {
    int planeCount = search().planes(grid.shape());
    WindowShape window = WindowShape.of(grid);
    int candidates = window.candidates();
    boolean fits = gpu.module().fitsInShared(window.shared(true));
    Batches.run(
        gpu,
        progress,
        round.count(grid),
        new Batches.Cost((fits ? 1L : candidates) * Integer.BYTES, window.operations()),
        (first, count, scratch, capacity) ->
            gpu.launch(fits ? WindowShape.kernel(search()) : "matchLarge")
                .memory(displacements, planes, corners)
                .address(scratch)
                .grid(grid)
                .ints(describe(round))
                .ints(planeCount, first, candidates)
                .run(count, window.threads(), window.shared(fits)));
  }

  @Override
  public Search search() {
    return grid.search();
  }

  @Override
  public int[][] members() {
    ByteBuffer bytes = gpu.staging().download(displacements, displacements.bytes());
    short[] moves = new short[bytes.remaining() / Short.BYTES];
    bytes.asShortBuffer().get(moves);
    return grid.members(moves);
  }

  @Override
  public void close() {
    displacements.close();
  }
}
