package dev.qwsnm.benchmarks.cases;

import dev.qwsnm.Image;

/**
 * One drawn picture.
 *
 * @param name its kinds of scene, noise and storage
 * @param picture what the user has, in which a gap is NaN
 * @param unclipped the picture with the noise that its file's range cut off, and no stripes or gaps
 * @param clean whether it has neither noise nor a codec's losses
 * @param coded whether it has those losses
 */
public record Case(
    String name,
    Image picture,
    Image truth,
    Image unclipped,
    boolean clean,
    boolean coded,
    boolean striped) {}
