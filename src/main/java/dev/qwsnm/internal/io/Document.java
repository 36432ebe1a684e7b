package dev.qwsnm.internal.io;

import dev.qwsnm.internal.io.format.Format;
import java.util.List;

/**
 * What was read from one file.
 *
 * @param pages one or more
 * @param losses a sentence for each thing in the file that the pages lack
 */
public record Document(Format format, List<Picture> pages, List<String> losses) {}
