package dev.qwsnm;

import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Variation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A model of noise as the fields of its saved form, on the scale where white is 255. */
final class NoiseFields {
  private static final int VERSION = 1;
  private static final double HUGE = 1e40;
  private static final double LEAST_FACTOR = 0.01;

  /** What a camera's noise has if its file does not say. */
  private static final double USUAL_FINE_CHROMA = 0.7;

  private NoiseFields() {}

  static Map<String, Object> of(NoiseModel model) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("version", VERSION);
    fields.put("sigma", 255 * model.sigma());
    fields.put("fine_sigma", 255 * model.fine());
    fields.put("correlated", model.correlated());
    fields.put("chroma_ratio", model.chroma());
    if (model.fineChroma() != usualFineChroma(model.correlated(), model.chroma())) {
      fields.put("fine_chroma_ratio", model.fineChroma());
    }
    Map<String, Object> part = new LinkedHashMap<>();
    if (model.variation() instanceof Variation.Photons sensor) {
      part.put("gain", 255 * sensor.gain());
      part.put("offset", 255 * sensor.offset());
      part.put("read_noise", 255 * sensor.readNoise());
      part.put("sigma", 255 * sensor.level());
      if (sensor.floor() > 0) {
        part.put("least_sigma", 255 * sensor.floor());
      }
      fields.put("sensor", part);
    } else if (model.variation() instanceof Variation.Tones curve) {
      part.put("values", curve.values().stream().map(value -> 255 * value).toList());
      part.put("factors", curve.factors());
      fields.put("curve", part);
    } else if (model.variation() instanceof Variation.Places map) {
      part.put("columns", map.columns());
      part.put("factors", map.factors());
      fields.put("map", part);
    }
    return fields;
  }

  static NoiseModel read(Map<?, ?> fields) {
    int version = (int) number(fields, "version", 1, Integer.MAX_VALUE);
    Checks.require(
        version <= VERSION, "the noise model is of version %d, which needs a newer qwsnm", version);
    double sigma = number(fields, "sigma", 0, HUGE) / 255;
    double fine = number(fields, "fine_sigma", 0, HUGE) / 255;
    boolean correlated = Boolean.parseBoolean(field(fields, "correlated", Object.class).toString());
    double chroma = number(fields, "chroma_ratio", LEAST_FACTOR, 1 / LEAST_FACTOR);
    double fineChroma = usualFineChroma(correlated, chroma);
    if (fields.containsKey("fine_chroma_ratio")) {
      fineChroma = number(fields, "fine_chroma_ratio", LEAST_FACTOR, 1 / LEAST_FACTOR);
    }
    return new NoiseModel(sigma, fine, correlated, chroma, fineChroma, variation(fields));
  }

  private static double usualFineChroma(boolean correlated, double chroma) {
    return correlated && chroma != 1 ? USUAL_FINE_CHROMA : chroma;
  }

  private static Variation variation(Map<?, ?> fields) {
    if (fields.containsKey("sensor")) {
      Map<?, ?> sensor = field(fields, "sensor", Map.class);
      return new Variation.Photons(
          number(sensor, "gain", 1 / HUGE, HUGE) / 255,
          number(sensor, "offset", -HUGE, HUGE) / 255,
          number(sensor, "read_noise", 0, HUGE) / 255,
          number(sensor, "sigma", 1 / HUGE, HUGE) / 255,
          sensor.containsKey("least_sigma") ? number(sensor, "least_sigma", 0, HUGE) / 255 : 0);
    }
    if (fields.containsKey("curve")) {
      Map<?, ?> curve = field(fields, "curve", Map.class);
      List<Double> values =
          numbers(curve, "values", -HUGE, HUGE).stream().map(value -> value / 255).toList();
      List<Double> factors = numbers(curve, "factors", LEAST_FACTOR, 1 / LEAST_FACTOR);
      Checks.require(
          values.size() == factors.size()
              && values.equals(values.stream().sorted().distinct().toList()),
          "the noise model's curve needs rising values and a factor for each");
      return new Variation.Tones(values, factors);
    }
    if (fields.containsKey("map")) {
      Map<?, ?> map = field(fields, "map", Map.class);
      int columns = (int) number(map, "columns", 1, Integer.MAX_VALUE);
      List<Double> factors = numbers(map, "factors", LEAST_FACTOR, 1 / LEAST_FACTOR);
      Checks.require(
          factors.size() % columns == 0, "the noise model's map needs whole rows of factors");
      return new Variation.Places(columns, factors);
    }
    return Variation.none();
  }

  private static <T> T field(Map<?, ?> fields, String name, Class<T> type) {
    Object value = fields.get(name);
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException("the noise model lacks " + name);
    }
    return type.cast(value);
  }

  private static double number(Map<?, ?> fields, String name, double least, double most) {
    return within(field(fields, name, Object.class), name, least, most);
  }

  private static List<Double> numbers(Map<?, ?> fields, String name, double least, double most) {
    List<?> list = field(fields, name, List.class);
    Checks.require(!list.isEmpty(), "the noise model has no %s", name);
    return list.stream().map(value -> within(value, name, least, most)).toList();
  }

  /** A number may be in quotes, as some programs save it. */
  private static double within(Object value, String name, double least, double most) {
    try {
      double number = Double.parseDouble(String.valueOf(value));
      Checks.require(
          number >= least && number <= most,
          "the noise model's %s of %s is out of range",
          name,
          number);
      return number;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("the noise model's " + name + " is no number", e);
    }
  }
}
