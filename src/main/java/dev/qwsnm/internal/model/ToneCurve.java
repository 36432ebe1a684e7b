package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Curve;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.color.ProfileDataException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** How stored values stand for light. Both run from 0 to 1, and the curve rises all the way. */
public final class ToneCurve {
  public static final ToneCurve SRGB =
      new ToneCurve(v -> v <= 0.04045 ? v / 12.92 : Math.pow((v + 0.055) / 1.055, 2.4));

  /** The stored values themselves were blurred, or are linear already. */
  public static final ToneCurve NONE = new ToneCurve(v -> v);

  /** A pure power is flat at black, where its inverse would magnify errors without bound. */
  private static final double LEAST_SLOPE = 1.0 / 20;

  private static final int PROFILE_STEPS = 255;

  private final Curve light;

  private ToneCurve(DoubleUnaryOperator toLight) {
    light = new Curve(0, 1, v -> Math.max(LEAST_SLOPE * v, toLight.applyAsDouble(v)));
  }

  /** Returns the luminance of a profile's greys, or sRGB's curve if the profile gives none. */
  public static ToneCurve of(byte[] profile) {
    try {
      return of(new ICC_ColorSpace(ICC_Profile.getInstance(profile)));
    } catch (IllegalArgumentException | CMMException | ProfileDataException e) {
      return SRGB;
    }
  }

  public static ToneCurve of(ColorSpace space) {
    double[] greys = new double[PROFILE_STEPS + 1];
    float[] grey = new float[space.getNumComponents()];
    for (int i = 0; i <= PROFILE_STEPS; i++) {
      Arrays.fill(grey, (float) i / PROFILE_STEPS);
      greys[i] = Math.max(space.toCIEXYZ(grey)[1], i == 0 ? 0 : greys[i - 1] + 1e-4);
    }
    double range = greys[PROFILE_STEPS] - greys[0];
    return range > 0.5
        ? new ToneCurve(
            v -> {
              int i = Math.min(PROFILE_STEPS - 1, (int) (v * PROFILE_STEPS));
              return (greys[i] - greys[0] + (v * PROFILE_STEPS - i) * (greys[i + 1] - greys[i]))
                  / range;
            })
        : SRGB;
  }

  /**
   * Returns the curve midway between this one and none, which errs half as much if either is true.
   */
  public ToneCurve halfway() {
    return new ToneCurve(v -> Math.sqrt(v * light((float) v)));
  }

  public boolean isNone() {
    return equals(NONE);
  }

  public float light(float stored) {
    return isNone() ? stored : light.at(stored);
  }

  /** Returns how much the light changes with the stored value. */
  public double slope(double stored) {
    double reach = 1.0 / PROFILE_STEPS;
    return isNone()
        ? 1
        : (light.at((float) (stored + reach)) - light.at((float) (stored - reach))) / (2 * reach);
  }

  /** Returns the way from stored values to light, where both have been divided by a unit. */
  public Curve toLight(double unit) {
    return new Curve(0, 1 / unit, v -> light.at((float) (v * unit)) / unit);
  }
}
