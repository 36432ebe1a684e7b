package dev.qwsnm.internal.cli.result;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.reflect.TypeToken;
import dev.qwsnm.NoiseLevel;
import dev.qwsnm.internal.io.format.FileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A model of noise as JSON, on the scale where white is 255. */
public final class NoiseFile {

  private static final int MOST_BYTES = 1 << 20;
  private static final String CURE = "; make one with 'qwsnm estimate IN --save-noise FILE'";

  private NoiseFile() {}

  public static JsonObject toJson(NoiseLevel level) {
    return new Gson().toJsonTree(level.toMap()).getAsJsonObject();
  }

  public static NoiseLevel read(Path file) throws FileException {
    try {
      JsonObject json = JsonParser.parseString(text(file)).getAsJsonObject();
      return NoiseLevel.of(new Gson().fromJson(json, new TypeToken<Map<String, Object>>() {}));
    } catch (JsonParseException | IllegalStateException e) {
      throw FileException.reading(file, "it is no noise model in JSON" + CURE);
    } catch (IllegalArgumentException e) {
      throw FileException.reading(file, e.getMessage() + CURE);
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
}
