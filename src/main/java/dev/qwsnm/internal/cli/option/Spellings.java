package dev.qwsnm.internal.cli.option;

import dev.qwsnm.Backend;
import dev.qwsnm.Boundary;
import dev.qwsnm.Decomposition;
import dev.qwsnm.Light;
import dev.qwsnm.Preset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The words for an enum's constants: PER_CHANNEL is per-channel. Subclasses list them in help. */
public abstract class Spellings implements Iterable<String> {
  private final List<String> words;

  Spellings(Class<? extends Enum<?>> type) {
    words = wordsOf(type);
  }

  public static <E extends Enum<E>> ITypeConverter<E> parser(Class<E> type) {
    return word -> {
      List<String> words = wordsOf(type);
      int index = words.indexOf(word.toLowerCase(Locale.ROOT));
      if (index < 0) {
        throw new TypeConversionException(
            "'" + word + "' is not one of " + String.join(", ", words));
      }
      return type.getEnumConstants()[index];
    };
  }

  @Override
  public Iterator<String> iterator() {
    return words.iterator();
  }

  private static List<String> wordsOf(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .toList();
  }

  /** The spellings of the presets. */
  public static final class Presets extends Spellings {
    Presets() {
      super(Preset.class);
    }
  }

  static final class Backends extends Spellings {
    Backends() {
      super(Backend.class);
    }
  }

  /** The spellings of the boundaries. */
  public static final class Boundaries extends Spellings {
    Boundaries() {
      super(Boundary.class);
    }
  }

  /** The spellings of the lights. */
  public static final class Lights extends Spellings {
    Lights() {
      super(Light.class);
    }
  }

  static final class Decompositions extends Spellings {
    Decompositions() {
      super(Decomposition.class);
    }
  }
}
