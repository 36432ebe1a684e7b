package dev.qwsnm.benchmarks.cases;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import java.util.Optional;

/**
 * One drawn picture with a blur.
 *
 * @param name its kinds of scene, blur, light and storage
 * @param kernel the blur, unless the picture is sharp or the camera turned
 * @param linear whether light was blurred, and not the stored values
 * @param sigma the noise that was added, where white is 255
 */
public record BlurredCase(
    String name,
    Image picture,
    Image truth,
    Optional<Kernel> kernel,
    boolean linear,
    double sigma) {}
