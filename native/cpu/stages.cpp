// All stages, by the names under which Java launches them. This file is compiled once for each
// instruction set, with QWSNM_LANES and with the table's name in QWSNM_STAGES.
#include "algebra.h"
#include "bands.h"
#include "colour.h"
#include "frame.h"
#include "match.h"
#include "resample.h"
#include "ridge.h"
#include "samples.h"
#include "shrink.h"

namespace {

template <class Arguments>
void run(const int64_t* slots, Task& task) {
  const auto arguments = load<Arguments>(slots);
  arguments.run(task);
}

template <class Arguments>
constexpr qwsnm::Stage stage(const char* name) {
  constexpr int kSlots = sizeof(Arguments) / sizeof(int64_t);
  static_assert(kSlots <= qwsnm::kMostSlots);
  return {name, kSlots, run<Arguments>};
}

// Tells Java how many floats a vector has.
struct Lanes {
  int32_t* out;

  void run(Task& /*task*/) const { *out = kLanes; }
};

}  // namespace

const qwsnm::Stage qwsnm::QWSNM_STAGES[] = {
    stage<Lanes>("lanes"),
    stage<Zero>("zero"),
    stage<Combine>("combine"),
    stage<Multiply>("multiply"),
    stage<Relax>("relax"),
    stage<PartialDot>("partialDot"),
    stage<SplitPlanes>("splitPlanes"),
    stage<Match>("match"),
    stage<Cover>("cover"),
    stage<ListGroups>("listGroups"),
    stage<Shrink>("shrink"),
    stage<Ridge>("ridge"),
    stage<Average>("average"),
    stage<ScaleChroma>("scaleChroma"),
    stage<CopyChannel>("copyChannel"),
    stage<MarkSamples>("markSamples"),
    stage<Reweigh>("reweigh"),
    stage<MapCurve>("mapCurve"),
    stage<MapField>("mapField"),
    stage<MarkOutside>("markOutside"),
    stage<FadeAcross>("fadeAcross"),
    stage<FadeDown>("fadeDown"),
    stage<Halve>("halve"),
    stage<AddEnlarged>("addEnlarged"),
    stage<TransformChirp>("transformChirp"),
    stage<ForwardColumns>("forwardColumns"),
    stage<ForwardRows>("forwardRows"),
    stage<FilterBands>("filterBands"),
    stage<InverseColumns>("inverseColumns"),
    {nullptr, 0, nullptr},
};
