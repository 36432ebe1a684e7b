package dev.qwsnm.internal.io.kernel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qwsnm.internal.io.format.Format;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** Decodes text of unknown encoding, where only the ASCII in it matters. */
final class Text {
  private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0e-\\x19]");

  private Text() {}

  /** Returns the text with ordinary blanks and minus signs, and without invisible marks. */
  static String decode(byte[] bytes) {
    String text = new String(bytes, charsetOf(bytes));
    if (text.indexOf('\ufffd') >= 0 && charsetOf(bytes).equals(UTF_8)) {
      text = new String(bytes, ISO_8859_1);
    }
    if (BINARY.matcher(text).find()) {
      throw new IllegalArgumentException(
          "it is neither text nor "
              + Format.READABLE
              + "; save it as CSV, as numpy.savetxt and MATLAB's writematrix do");
    }
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .replaceAll("[\\p{Cf}\\x1a]", "")
        .replace('\u2212', '-');
  }

  /** Goes by the byte-order mark, or else by the zero bytes that ASCII has in wider encodings. */
  private static Charset charsetOf(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
    if (start.matches("(?s)(\\xff\\xfe|.\\x00)\\x00\\x00")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.startsWith("\0\0")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("(?s)(\\xff\\xfe|.\\x00).*")) {
      return UTF_16LE;
    }
    return start.matches("(?s)(\\xfe\\xff|\\x00).*") ? UTF_16BE : UTF_8;
  }
}
