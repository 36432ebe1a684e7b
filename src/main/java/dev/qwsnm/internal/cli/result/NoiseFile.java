package dev.qwsnm.internal.cli.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.qwsnm.NoiseLevel;
import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Variation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.StreamSupport;

/** A model of noise as JSON, on the scale where white is 255. */
public final class NoiseFile {
  private static final int VERSION = 1;
  private static final int MOST_BYTES = 1 << 20;
  private static final String CURE = "; make one with 'qwsnm estimate IN --save-noise FILE'";

  private NoiseFile() {}

  public static JsonObject toJson(NoiseLevel level) {
    NoiseModel model = Internals.ACCESS.modelOf(level);
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("sigma", 255 * model.sigma());
    json.addProperty("fine_sigma", 255 * model.fine());
    json.addProperty("correlated", model.correlated());
    json.addProperty("chroma_ratio", model.chroma());
    JsonObject part = new JsonObject();
    if (model.variation() instanceof Variation.Photons sensor) {
      part.addProperty("gain", 255 * sensor.gain());
      part.addProperty("offset", 255 * sensor.offset());
      part.addProperty("read_noise", 255 * sensor.readNoise());
      part.addProperty("sigma", 255 * sensor.level());
      json.add("sensor", part);
    } else if (model.variation() instanceof Variation.Tones curve) {
      part.add("values", array(curve.values(), 255));
      part.add("factors", array(curve.factors(), 1));
      json.add("curve", part);
    } else if (model.variation() instanceof Variation.Places map) {
      part.addProperty("columns", map.columns());
      part.add("factors", array(map.factors(), 1));
      json.add("map", part);
    }
    return json;
  }

  private static JsonArray array(List<Double> numbers, double scale) {
    JsonArray array = new JsonArray();
    numbers.forEach(number -> array.add(scale * number));
    return array;
  }

  public static NoiseLevel read(Path file) throws FileException {
    try {
      JsonObject json = JsonParser.parseString(text(file)).getAsJsonObject();
      double version = number(json, "version", 1, Integer.MAX_VALUE);
      if (version > VERSION) {
        throw FileException.reading(
            file, "it is a noise model of version " + (int) version + "; use a newer qwsnm");
      }
      return Internals.ACCESS.levelOf(
          new NoiseModel(
              number(json, "sigma", 0, 1e40) / 255,
              number(json, "fine_sigma", 0, 1e40) / 255,
              field(json, "correlated").getAsBoolean(),
              number(json, "chroma_ratio", 0.01, 100),
              variation(json)));
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw FileException.reading(file, "it is no noise model in JSON" + CURE);
    } catch (IllegalArgumentException e) {
      throw FileException.reading(file, "as a noise model, " + e.getMessage() + CURE);
    }
  }

  /** Editors and shells on Windows may have saved it with a byte order mark, or as UTF-16. */
  private static String text(Path file) throws FileException {
    if (!Files.exists(file)) {
      throw FileException.absent(file);
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES);
      boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
      return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw FileException.reading(file, "it is no file that can be read" + CURE);
    }
  }

  private static Variation variation(JsonObject json) {
    if (json.has("sensor")) {
      JsonObject sensor = json.get("sensor").getAsJsonObject();
      return new Variation.Photons(
          number(sensor, "gain", 1e-40, 1e40) / 255,
          number(sensor, "offset", -1e40, 1e40) / 255,
          number(sensor, "read_noise", 0, 1e40) / 255,
          number(sensor, "sigma", 1e-40, 1e40) / 255);
    }
    if (json.has("curve")) {
      JsonObject curve = json.get("curve").getAsJsonObject();
      List<Double> values =
          numbers(curve, "values", -1e40, 1e40).stream().map(value -> value / 255).toList();
      List<Double> factors = numbers(curve, "factors", 0.01, 100);
      require(
          values.size() == factors.size()
              && values.equals(values.stream().sorted().distinct().toList()),
          "its curve needs rising values and a factor for each");
      return new Variation.Tones(values, factors);
    }
    if (json.has("map")) {
      JsonObject map = json.get("map").getAsJsonObject();
      int columns = (int) number(map, "columns", 1, MOST_BYTES);
      List<Double> factors = numbers(map, "factors", 0.01, 100);
      require(factors.size() % columns == 0, "its map needs whole rows of factors");
      return new Variation.Places(columns, factors);
    }
    return Variation.none();
  }

  private static JsonElement field(JsonObject json, String name) {
    require(json.has(name), "it lacks " + name);
    return json.get(name);
  }

  private static double number(JsonObject json, String name, double least, double most) {
    return within(field(json, name), name, least, most);
  }

  private static List<Double> numbers(JsonObject json, String name, double least, double most) {
    JsonArray array = field(json, name).getAsJsonArray();
    require(!array.isEmpty(), "it has no " + name);
    return StreamSupport.stream(array.spliterator(), false)
        .map(element -> within(element, name, least, most))
        .toList();
  }

  private static double within(JsonElement element, String name, double least, double most) {
    double value = element.getAsDouble();
    require(value >= least && value <= most, "its " + name + " of " + value + " is out of range");
    return value;
  }

  private static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new IllegalArgumentException(complaint);
    }
  }
}
