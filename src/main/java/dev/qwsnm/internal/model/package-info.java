/** Plain data that describes a measurement: its samples, weights, operator, noise and light. */
package dev.qwsnm.internal.model;
