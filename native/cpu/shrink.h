// Singular value shrinkage. A centred group Q becomes U·diag(gain)·Uᵀ·Q, where U holds the
// eigenvectors of Q·Qᵀ whose eigenvalues pass the threshold. The items are the tiles of a turn.
#pragma once

#include "eigenvectors.h"
#include "rebuild.h"

namespace {

struct Shrink {
  Filtering job;
  const float* observed;  // Null if every group has the same noise.
  double variance;
  double floorPerVariance;  // The eigenvalue below which nothing is kept, for a variance of 1.
  const float* gains;       // GST's δ/u against floor/eigenvalue, from 0 to 1, with one to spare.
  Index gainSteps;
  Index rankWeighted;

  void run(Task& task) const;

  // Returns the noise that is left in a group: |σ² − the mean of (Y − image)² over its key|.
  float varianceAt(Index key) const {
    const Shape shape = job.groups.shape;
    float squares = 0;
    for (Index y = 0; observed != nullptr && y < job.groups.patch; y++) {
      const Index first = key * shape.channels + y * shape.line();
      for (Index i = first; i < first + job.groups.patch * shape.channels; i++) {
        squares += (observed[i] - job.image[i]) * (observed[i] - job.image[i]);
      }
    }
    return __builtin_fabsf(static_cast<float>(variance) -
                           squares / static_cast<float>(job.entries()));
  }

  float gain(float eigenvalue, float floor) const {
    const float position =
        static_cast<float>(gainSteps) * (eigenvalue > floor ? floor / eigenvalue : 1);
    const auto below = static_cast<Index>(position);
    return gains[below] +
           (position - static_cast<float>(below)) * (gains[below + 1] - gains[below]);
  }
};

class Shrinker {
 public:
  Shrinker(Task& task, const Shrink& rule)
      : rule_(rule),
        job_(rule.job),
        batch_(task, job_),
        patches_(task, job_.groups.members, job_.vectors()),
        bases_(task, job_.order(), job_.vectors()),
        stacked_(task, job_.entries()),
        gram_(job_.quaternion != 0 ? LaneMatrix(task, job_.order()) : stacked_),
        tridiagonal_(task, job_.order()),
        values_(take<Floats>(task, roundUp(job_.order(), kPairs))),
        vectors_(task, job_.order()),
        gains_(take<float>(task, job_.order())) {}

  void filter(Index tile) const {
    batch_.forEach(tile, [this](Index count) { filterBatch(count); });
  }

 private:
  void filterBatch(Index count) const {
    Floats floors = all(__builtin_inff());
    for (Index slot = 0; slot < count; slot++) {
      floors[slot] =
          static_cast<float>(rule_.floorPerVariance) * rule_.varianceAt(batch_.keyPixel(slot));
      // Noise with the floor for its eigenvalues.
      const float sigma = __builtin_sqrtf(floors[slot] / static_cast<float>(job_.groups.members));
      batch_.readGram(slot, job_.image, sigma, patches_[slot], stacked_);
    }
    stacked_.turnIntoLanes();
    if (job_.quaternion != 0) quaternionGram(gram_, stacked_);
    floors = normalise(floors);
    tridiagonal_.reduce(gram_);
    const Ints ranks = findEigenvalues(tridiagonal_, floors, values_);
    findBases(largestOf(ranks));
    for (Index slot = 0; slot < count; slot++) {
      float squares = 0;
      for (Index k = 0; k < ranks[slot]; k++) {
        gains_[k] = rule_.gain(values_[k][slot], floors[slot]);
        squares += gains_[k] * gains_[k];
      }
      const float weight = rule_.rankWeighted != 0 ? job_.weight(squares) : 1;
      batch_.addProjected(slot, patches_[slot], bases_[slot], gains_, ranks[slot], weight);
    }
  }

  // Scales each matrix to a trace of 1, so that every tolerance is a constant, and returns the
  // floors on that scale. A matrix of which nothing can pass, or which is no number, becomes zeros.
  Floats normalise(Floats floors) const {
    constexpr float kRounding = 1e-9F;
    const Floats trace = gram_.trace();
    const Ints passes = (trace > floors) & (trace > 1e-36F) & (trace < __builtin_inff());
    const Floats scale = 1.0F / trace;
    for (Index i = 0; i < gram_.order; i++) {
      Floats* row = gram_[i];
      for (Index j = 0; j <= i; j++) row[j] = fromBits(bitsOf(scale * row[j]) & passes);
    }
    const Floats scaled = floors * scale;
    return passes ? (scaled > kRounding ? scaled : all(kRounding)) : all(1.0F);
  }

  void findBases(Index count) const {
    vectors_.find(tridiagonal_, gram_, values_, count);
    const Index entries = job_.entries();
    for (Index k = 0; k < count; k++) {
      bases_.setFromLanes(k, job_.vectors(),
                          [&](Index i) { return i < entries ? vectors_.entry(k, i) : Floats{}; });
    }
  }

  const Shrink& rule_;
  const Filtering& job_;
  Batch batch_;
  Slots patches_;
  Slots bases_;
  LaneMatrix stacked_;
  LaneMatrix gram_;
  Tridiagonal tridiagonal_;
  Floats* values_;
  Eigenvectors vectors_;
  float* gains_;
};

inline void Shrink::run(Task& task) const {
  const Shrinker shrinker(task, *this);
  for (Index item = task.from; fits(task) && item < task.to; item++)
    shrinker.filter(job.tile(item));
}

}  // namespace
