package dev.qwsnm.internal.engine.model;

import dev.qwsnm.internal.backend.Curve;

/** A change of the samples' values, with the way back. */
public record Transform(Curve there, Curve back) {}
