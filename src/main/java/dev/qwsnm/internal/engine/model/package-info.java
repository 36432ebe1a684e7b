/** Plain data that describes a measurement: its samples, its noise and its borders. */
package dev.qwsnm.internal.engine.model;
