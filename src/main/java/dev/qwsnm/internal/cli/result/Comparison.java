package dev.qwsnm.internal.cli.result;

import com.google.gson.JsonObject;
import dev.qwsnm.Image;
import dev.qwsnm.internal.cli.console.Results;
import dev.qwsnm.internal.quality.Quality;
import java.nio.file.Path;
import java.util.Locale;

/** The result of compare, for people and for scripts. */
public record Comparison(double psnr, double ssim, double volumeSsim) {

  public static Comparison of(Image a, Image b) {
    return new Comparison(Quality.psnr(a, b), Quality.ssim(a, b), Quality.volumeSsim(a, b));
  }

  public String toText() {
    String decibels = identical() ? "inf" : String.format(Locale.ROOT, "%.2f", psnr);
    return String.format(
        Locale.ROOT,
        "PSNR         %s dB%nSSIM         %.4f%nVolume SSIM  %.4f",
        decibels,
        ssim,
        volumeSsim);
  }

  public String toJson(Path a, Path b) {
    JsonObject json = Results.newJson();
    json.addProperty("a", a.toString());
    json.addProperty("b", b.toString());
    json.addProperty("identical", identical());
    json.addProperty("psnr", Results.finiteOrNull(psnr));
    json.addProperty("ssim", ssim);
    json.addProperty("volume_ssim", volumeSsim);
    return Results.text(json);
  }

  private boolean identical() {
    return psnr == Double.POSITIVE_INFINITY;
  }
}
