package dev.qwsnm.internal.engine.preset;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Search;
import java.util.EnumMap;
import java.util.Map;

/** The numbers of a preset at one noise level. */
public record Constants(Map<Constant, Double> values) {
  private static final Map<Constant, Constant> GUIDED =
      Map.of(
          Constant.PATCH,
          Constant.GUIDED_PATCH,
          Constant.GROUP,
          Constant.GUIDED_GROUP,
          Constant.STEP,
          Constant.GUIDED_STEP,
          Constant.WINDOW,
          Constant.GUIDED_WINDOW,
          Constant.MATCH_CHROMA,
          Constant.GUIDED_MATCH_CHROMA,
          Constant.NEARNESS,
          Constant.GUIDED_NEARNESS,
          Constant.COVER,
          Constant.GUIDED_COVER,
          Constant.TAPER,
          Constant.GUIDED_TAPER);

  public boolean has(Constant constant) {
    return values.containsKey(constant);
  }

  public double get(Constant constant) {
    double value = values.getOrDefault(constant, constant.whenAbsent());
    if (Double.isNaN(value)) {
      throw new IllegalStateException("the recipe lacks " + constant.label());
    }
    return value;
  }

  public int whole(Constant constant) {
    return (int) Math.round(get(constant));
  }

  /** Returns these constants with some replaced or added. */
  public Constants with(Map<Constant, Double> changes) {
    Map<Constant, Double> merged = new EnumMap<>(Constant.class);
    merged.putAll(values);
    merged.putAll(changes);
    return new Constants(merged);
  }

  /** Returns these constants with each GUIDED_X in the place of X. */
  public Constants ofGuidedPass() {
    Map<Constant, Double> changes = new EnumMap<>(Constant.class);
    GUIDED.forEach(
        (constant, guided) -> {
          if (has(guided)) {
            changes.put(constant, get(guided));
          }
        });
    return with(changes);
  }

  /** Returns the search on an image with so much noise. */
  public Search search(double sigma) {
    int patch = whole(Constant.PATCH);
    return new Search(
        patch,
        whole(Constant.GROUP),
        whole(Constant.WINDOW),
        Math.min(whole(Constant.STEP), patch),
        0,
        get(Constant.MATCH_CHROMA),
        get(Constant.NEARNESS) / 1000 * patch * patch * sigma * sigma,
        get(Constant.COVER),
        get(Constant.TAPER));
  }

  /** Returns τ/σ_g for groups of one size. */
  double strength(Layout layout, Search search) {
    double edge =
        has(Constant.C)
            ? Math.sqrt(get(Constant.C) * Math.sqrt(search.group()))
                / Layout.STACKED.noiseEdge(search)
            : get(Constant.EDGE);
    double factor =
        switch (layout) {
          case STACKED -> 1;
          case QUATERNION -> get(Constant.QUATERNION);
          case PER_CHANNEL -> get(Constant.PER_CHANNEL);
        };
    return factor * edge * layout.noiseEdge(search);
  }
}
