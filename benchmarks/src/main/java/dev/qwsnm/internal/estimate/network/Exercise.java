package dev.qwsnm.internal.estimate.network;

/** The inputs of a network, and what it should make of them. */
public interface Exercise {
  /** Returns the inputs, of which the last is the constant 1. */
  float[] inputs();

  /** Replaces a network's outputs by the slopes of its loss. */
  void toSlopes(float[] outputs);
}
