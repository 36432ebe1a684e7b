// What the shrinkage and the guided filter share: a tile's groups in batches, and the way from a
// group's filter back into the image.
#pragma once

#include "gram.h"
#include "patches.h"

namespace {

// One filtering of every group. Tiles go in four turns, as the corners of 2×2 blocks. Those of a
// turn reach no common pixel, so they add straight into the sums, in an order that does not depend
// on the threads.
struct Filtering {
  Groups
      groups;  // Its shape is that of the images here, which may be one channel of those matched.
  const float* image;
  float* sums;
  float* weights;       // The summed weight of the patches whose top-left corner is at each pixel.
  const float* tapers;  // Search.taperAt.
  Index quaternion;
  Index turn;

  Index entries() const { return groups.patch * groups.patch * groups.shape.channels; }
  Index vectors() const { return roundUp(entries(), kLanes) / kLanes; }

  // That of the Gram matrix, whose first rows stand for the patch's entries.
  Index order() const { return quaternion != 0 ? entries() / 3 * 4 : entries(); }

  // Returns the tile that is an item of this turn.
  Index tile(Index item) const {
    const Index across = (groups.tilesAcross() + 1 - turn % 2) / 2;
    return (item / across * 2 + turn / 2) * groups.tilesAcross() + item % across * 2 + turn % 2;
  }

  // Returns how much a group counts, given a rank that is summed over the Gram matrix's values.
  float weight(float rank) const {
    const float own = quaternion != 0 ? rank / kQuaternionMultiplicity : rank;
    return 1 / __builtin_sqrtf(1 + most(0.0F, own));
  }
};

// As many groups as a vector has lanes.
class Batch {
 public:
  Batch(Task& task, const Filtering& job)
      : job_(job),
        members_(job.groups.members),
        moves_(movesFor(job.groups.patch, job.groups.shape.channels)),
        pixels_(take<int32_t>(task, kLanes * members_)),
        order_(take<const Group*>(task, job.groups.groupsPerTile)),
        centres_(takeRows(task, kLanes, job.vectors())),
        taper_(takeRows(task, 2, job.vectors())),
        filtered_(takeRows(task, members_, job.vectors())),
        pairs_(takeRows(task, (members_ + 1) / 2, job.vectors())),
        coefficients_(takeRows(task, most(members_, job.order()),
                               roundUp(members_, most<Index>(kBand, kLanes)) / kLanes)) {
    if (!fits(task)) return;
    const Index run = job.groups.patch * job.groups.shape.channels;
    for (Index i = 0; i < job.entries(); i++) {
      taper_.floats(0)[i] = job.tapers[i / run] * job.tapers[i % run / job.groups.shape.channels];
    }
  }

  // Calls filter(count) for each batch of a tile's groups.
  template <class Filter>
  void forEach(Index tile, Filter filter) const {
    const Index count = job_.groups.tallies[tile].all;
    sortGroups(tile, count);
    for (Index first = 0; first < count; first += kLanes) {
      const Index size = least<Index>(kLanes, count - first);
      for (Index slot = 0; slot < size; slot++)
        job_.groups.locate(*order_[first + slot], pixels_ + slot * members_);
      filter(size);
    }
  }

  Index keyPixel(Index slot) const { return pixels_[slot * members_]; }

  // Reads a group less its centre, which first takes a share of the group's mean, and returns its
  // peak.
  float read(Index slot, const float* image, float share, Rows patches) const {
    moves_.gather(patches, image, places(slot));
    return subtractCentre(patches, members_, share, centres_[slot]);
  }

  // Reads a centred group that is to be filtered at noise of σ, and writes its Gram matrix.
  void readGram(Index slot, const float* image, float sigma, Rows patches, LaneMatrix gram) const {
    const float peak = read(slot, image, 1, patches);
    // No sum of squares may pass 2³¹.
    const float scale =
        scaleForPairs(peak, 46000 / __builtin_sqrtf(static_cast<float>(members_)), sigma);
    if (scale == 0) return gramOfEntries<Entries::kFloats>(gram, slot, patches, members_, 1);
    const Index depth = (members_ + 1) / 2;
    const Rows pairs = pairs_;
    for (Index k = 0; k < depth; k++) {
      for (Index c = 0; c < pairs.stride; c++)
        pairs[k][c] = toPairs(scale * patches[2 * k][c], scale * patches[2 * k + 1][c]);
    }
    gramOfEntries<Entries::kPairs>(gram, slot, pairs, depth, 1 / (scale * scale));
  }

  // Adds centre + X·Bᵀ·diag(gains)·B to the image, for the patches X and the first rows of B. Null
  // gains are 1.
  OUT_OF_LINE void addProjected(Index slot, Rows patches, Rows basis, const float* gains,
                                Index rank, float weight) const {
    for (Index top = 0; top < members_; top += kLanes) {
      for (Index k = 0; k < rank; k++)
        coefficients_[k][top / kLanes] =
            (gains != nullptr ? gains[k] : 1) * dotRows(patches, top, basis[k]);
    }
    addProduct<Entries::kFloats>(slot, {coefficients_.floats(0), 1, coefficients_.stride * kLanes},
                                 basis, rank, 1, weight);
  }

  // Adds centre + factor·A·B to the image, with a patch in each row.
  template <Entries kKind>
  INLINE void addProduct(Index slot, Factors a, Rows b, Index depth, float factor,
                         float weight) const {
    const Floats* centre = centres_[slot];
    const Floats* taper = taper_[1];
    const Rows filtered = filtered_;
    for (Index c = 0; c < filtered.stride; c++) taper_[1][c] = weight * taper_[0][c];
    for (Index top = 0; depth > 0 && top < members_; top += kBand) {
      multiplyBand<kKind>(a, top, b, filtered.stride, depth, [=](Index m, Index c, Floats sum) {
        filtered[m][c] = (factor * sum + centre[c]) * taper[c];
      });
    }
    // With nothing to multiply, one row stands for all.
    for (Index c = 0; depth == 0 && c < filtered.stride; c++) filtered[0][c] = centre[c] * taper[c];
    const Places where = places(slot);
    moves_.scatter(job_.sums, {filtered.first, depth == 0 ? 0 : filtered.stride}, where);
    float* weights = job_.weights;
    for (Index m = 0; m < where.members; m++) weights[where.pixels[m]] += weight;
  }

 private:
  // Groups go to and fro along bands of rows, which keeps their pixels in the cache. Within a run
  // of neighbours, those of like spread share a batch, whose work is that of its highest rank.
  void sortGroups(Index tile, Index count) const {
    constexpr int32_t kBandRows = 8;
    constexpr Index kRun = 32;
    for (Index i = 0; i < count; i++) order_[i] = &job_.groups.at(tile, i);
    sort(0, count, [](const Group* group) {
      const int64_t band = group->row / kBandRows;
      return band * INT32_MAX + (band % 2 != 0 ? INT32_MAX - 1 - group->column : group->column);
    });
    for (Index first = 0; first < count; first += kRun) {
      sort(first, least(count, first + kRun), [](const Group* group) { return -group->spread; });
    }
  }

  // Shell's sort, since the library has no standard library to call.
  template <class Key>
  void sort(Index from, Index to, Key key) const {
    for (Index gap = 121; gap > 0; gap /= 3) {
      for (Index i = from + gap; i < to; i++) {
        const Group* own = order_[i];
        Index j = i;
        for (; j - gap >= from && key(order_[j - gap]) > key(own); j -= gap)
          order_[j] = order_[j - gap];
        order_[j] = own;
      }
    }
  }

  Places places(Index slot) const {
    return {pixels_ + slot * members_, members_, job_.groups.patch, job_.groups.shape};
  }

  const Filtering& job_;
  Index members_;
  Moves moves_;
  int32_t* pixels_;
  const Group** order_;
  Rows centres_;
  Rows taper_;  // The taper of each entry, and the same times a group's weight.
  Rows filtered_;
  Rows pairs_;
  Rows coefficients_;
};

// A matrix of the same size for each slot of a batch.
struct Slots {
  Rows all;
  Index rows;

  Slots(Task& task, Index count, Index vectors, Index slots = kLanes)
      : all(takeRows(task, slots * roundUp(count, most<Index>(kBand, kLanes)), vectors)),
        rows(roundUp(count, most<Index>(kBand, kLanes))) {}

  Rows operator[](Index slot) const { return {all[slot * rows], all.stride}; }

  // Writes a row of every slot's matrix, given each entry of that row for all the lanes.
  template <class Entry>
  INLINE void setFromLanes(Index row, Index vectors, Entry entry) const {
    for (Index c = 0; c < vectors; c++) {
      Floats* first = all[row] + c;
      const Index apart = rows * all.stride;
      transpose([=](int i) { return entry(c * kLanes + i); },
                [=](int slot, Floats part) { first[slot * apart] = part; });
    }
  }
};

// Divides the sums by their weights. The items are rows.
struct Average {
  float* out;
  const float* sums;
  const float* weights;
  Shape shape;
  const float* tapers;
  Index patch;

  void run(Task& task) const {
    const Index width = shape.width;
    auto* padded = take<float>(task, patch + width + kLanes);
    auto* scales = take<float>(task, width + kLanes);
    if (!fits(task)) return;
    clear(padded, patch);
    float* columns = padded + patch;
    for (Index y = task.from; y < task.to; y++) {
      // The corners' weights are spread down to this row, and then along it.
      for (Index x = 0; x < width; x += kLanes) {
        Floats sum = {};
        for (Index up = 0; up < patch && up <= y; up++)
          sum += tapers[up] * load(weights + (y - up) * width + x);
        store(columns + x, sum);
      }
      for (Index x = 0; x < width; x += kLanes) {
        Floats sum = {};
        for (Index back = 0; back < patch; back++) sum += tapers[back] * load(columns + x - back);
        store(scales + x, 1.0F / sum);
      }
      shape.channels == 1 ? divideRow<1>(y, scales) : divideRow<3>(y, scales);
    }
  }

  template <Index kChannels>
  void divideRow(Index y, const float* scales) const {
    const Index width = shape.width;
    const float* from = sums + y * width * kChannels;
    float* to = out + y * width * kChannels;
    INDEPENDENT for (Index x = 0; x < width; x++) {
      UNROLL for (Index c = 0; c < kChannels; c++) to[x * kChannels + c] =
          from[x * kChannels + c] * scales[x];
    }
  }
};

}  // namespace
