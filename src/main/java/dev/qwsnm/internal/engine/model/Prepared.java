package dev.qwsnm.internal.engine.model;

import dev.qwsnm.internal.backend.Workers;

/** A picture without its gaps, and how bright it then is. */
public record Prepared(Scene scene, Brightness brightness) {
  public static Prepared of(Scene given, Workers workers) {
    Brightness whole = Brightness.of(given.samples(), workers).checked();
    if (!Gaps.areIn(whole)) {
      return new Prepared(given, whole);
    }
    Scene scene = Gaps.hidden(given, whole);
    return new Prepared(scene, Brightness.of(scene.samples(), workers));
  }
}
