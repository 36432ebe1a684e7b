// The guided filter G·(G + s·I)⁻¹, where G = Xᵀ·X and the rows of X are the guide's centred
// patches. The items are the tiles of a turn.
#pragma once

#include "cholesky.h"
#include "rebuild.h"

namespace {

struct Ridge {
  Filtering job;
  const float* guide;
  double ridge;
  double guideShare;  // Of the guide's mean patch in the centre.

  // With few patches the filter is less work as Zᵀ·Z, for Z = L⁻¹·X and X·Xᵀ + s·I = L·Lᵀ.
  // The inverse itself is not formed there, since it would lose its precision when s is small.
  Index small;

  void run(Task& task) const;
};

class RidgeFilter {
 public:
  RidgeFilter(Task& task, const Ridge& rule)
      : rule_(rule),
        job_(rule.job),
        members_(job_.groups.members),
        sigma_(__builtin_sqrtf(static_cast<float>(rule.ridge) / static_cast<float>(members_))),
        size_(rule.small != 0 ? members_ : job_.entries()),
        batch_(task, job_),
        guides_(task, members_, job_.vectors(), rule.small != 0 ? kLanes : 1),
        patches_(task, members_, job_.vectors()),
        work_(takeRows(task, members_, job_.vectors())),
        filters_(task, size_, roundUp(size_, kLanes) / kLanes),
        stacked_(task, size_),
        gram_(job_.quaternion != 0 ? LaneMatrix(task, job_.order()) : stacked_) {}

  void filter(Index tile) const {
    batch_.forEach(tile, [this](Index count) {
      rule_.small != 0 ? filterByPatches(count) : filterByEntries(count);
    });
  }

 private:
  // An entry of 1 in the filter, as a 16-bit number.
  static constexpr float kFilterUnit = 1 << 14;

  // G·(G + s·I)⁻¹ = I − s·(G + s·I)⁻¹.
  void filterByEntries(Index count) const {
    for (Index slot = 0; slot < count; slot++) {
      batch_.readGram(slot, rule_.guide, sigma_, guides_[0], stacked_);
    }
    multiplyByTranspose(gram_, -factor());
    for (Index i = 0; i < gram_.order; i++) gram_[i][i] += 1.0F;
    const Floats ranks = gram_.trace();
    float scales[kLanes] = {};
    bool paired = true;
    for (Index slot = 0; slot < count; slot++) {
      // A row of the filter is no longer than 1, so no sum passes 2³¹.
      scales[slot] = scaleForPairs(
          readOwn(slot), 0x1p31F / kFilterUnit / (1 + __builtin_sqrtf(static_cast<float>(size_))),
          sigma_);
      paired = paired && scales[slot] != 0;
    }
    paired ? applyAsPairs(count, scales, ranks) : applyAsFloats(count, ranks);
  }

  Floats filterEntry(Index i, Index j) const {
    return most(i, j) < size_ ? gram_.symmetric(i, j) : Floats{};
  }

  OUT_OF_LINE void applyAsFloats(Index count, Floats ranks) const {
    for (Index i = 0; i < size_; i++) {
      filters_.setFromLanes(i, job_.vectors(), [&](Index j) { return filterEntry(i, j); });
    }
    for (Index slot = 0; slot < count; slot++) {
      const Rows patches = patches_[slot];
      batch_.addProduct<Entries::kFloats>(slot, {patches.floats(0), patches.stride * kLanes, 1},
                                          filters_[slot], size_, 1, job_.weight(ranks[slot]));
    }
  }

  // An entry is paired with the one half a patch further on.
  OUT_OF_LINE void applyAsPairs(Index count, const float* scales, Floats ranks) const {
    const Index depth = (size_ + 1) / 2;
    for (Index k = 0; k < depth; k++) {
      filters_.setFromLanes(k, job_.vectors(), [&](Index j) {
        return toPairs(kFilterUnit * filterEntry(k, j), kFilterUnit * filterEntry(depth + k, j));
      });
    }
    const Rows pairs = work_;
    for (Index slot = 0; slot < count; slot++) {
      const Rows patches = patches_[slot];
      const float scale = scales[slot];
      for (Index m = 0; m < members_; m++) {
        for (Index k = 0; k < depth; k += kLanes)
          pairs[m][k / kLanes] =
              toPairs(scale * patches[m][k / kLanes], scale * load(patches.floats(m) + depth + k));
      }
      batch_.addProduct<Entries::kPairs>(slot, {pairs.floats(0), pairs.stride * kLanes, 1},
                                         filters_[slot], depth, 1 / (scale * kFilterUnit),
                                         job_.weight(ranks[slot]));
    }
  }

  void filterByPatches(Index count) const {
    for (Index slot = 0; slot < count; slot++) {
      batch_.read(slot, rule_.guide, 1, guides_[slot]);
      gramOfPatches(gram_, slot, guides_[slot]);
    }
    const Floats ridge = factor();
    Floats ranks = all(static_cast<float>(members_));
    for (Index i = 0; i < members_; i++) {
      Floats squares = {};
      for (Index j = 0; j <= i; j++) squares += gram_[i][j] * gram_[i][j];
      ranks -= ridge * squares;
      filters_.setFromLanes(i, i / kLanes + 1,
                            [&](Index j) { return j <= i ? gram_[i][j] : Floats{}; });
    }
    for (Index slot = 0; slot < count; slot++) {
      const Factors lower = {filters_[slot].floats(0), filters_.all.stride * kLanes, 1};
      const Rows whitened = work_;
      for (Index top = 0; top < members_; top += kBand) {
        multiplyBand(lower, top, guides_[slot], whitened.stride, least(members_, top + kBand),
                     [=](Index row, Index c, Floats sum) { whitened[row][c] = sum; });
      }
      readOwn(slot);
      batch_.addProjected(slot, patches_[slot], whitened, nullptr, members_,
                          job_.weight(ranks[slot]));
    }
  }

  float readOwn(Index slot) const {
    return batch_.read(slot, job_.image, static_cast<float>(1 - rule_.guideShare), patches_[slot]);
  }

  // Replaces the batch's Gram matrices with L⁻¹, and returns the s that it took.
  Floats factor() const {
    // G is rounded to about this share of its trace, so a smaller s would leave it indefinite.
    constexpr float kLeastRidge = 5e-7F;
    stacked_.turnIntoLanes();
    if (job_.quaternion != 0) quaternionGram(gram_, stacked_);
    const Floats wanted = all(most(1e-30F, static_cast<float>(rule_.ridge)));
    const Floats rounding = kLeastRidge * gram_.trace();
    const Floats ridge = rounding > wanted ? rounding : wanted;
    invertFactor(gram_, ridge);
    return ridge;
  }

  const Ridge& rule_;
  const Filtering& job_;
  Index members_;
  float sigma_;
  Index size_;
  Batch batch_;
  Slots guides_;
  Slots patches_;
  Rows work_;  // Z, or the patches as pairs.
  Slots filters_;
  LaneMatrix stacked_;
  LaneMatrix gram_;
};

inline void Ridge::run(Task& task) const {
  const RidgeFilter filter(task, *this);
  for (Index item = task.from; fits(task) && item < task.to; item++) filter.filter(job.tile(item));
}

}  // namespace
