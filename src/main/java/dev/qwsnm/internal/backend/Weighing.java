package dev.qwsnm.internal.backend;

import dev.qwsnm.internal.backend.Workspace.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * How a sample y gets its weight w from the value p that the model predicts for it. A weight is
 * held as its slack, √(1 − w), and the data are y + slack·fill.
 *
 * <table>
 *   <caption>The first row that applies</caption>
 *   <tr><th>Sample<th>Slack<th>Fill
 *   <tr><td>Its slack is {@link #UNSEEN}<td>Kept<td>Kept
 *   <tr><td>y ≥ ceiling<td>1 if the fill is positive or p > y, else 0<td>Kept if positive, else 0
 *   <tr><td>y ≤ floor<td>1 if the fill is negative or p < y, else 0<td>Kept if negative, else 0
 *   <tr><td>Any other<td>√(1 − (1 − s²)/spread²), for s = e²/(1 + e²) and e = max(0, |p − y|/(spread·limit) − 1)<td>slack·(p − y)
 * </table>
 *
 * @param limit the misfit up to which a sample has its full weight. If it is infinite, nothing has
 *     been predicted yet, and every sample from the ceiling up has a slack of 1
 * @param spread a factor of at least 1 on the noise of each sample, or null for 1
 */
public record Weighing(double floor, double ceiling, double limit, @Nullable Buffer spread) {
  /** The slack of a sample that never counts. Its sign tells it from any other of weight 0. */
  public static final float UNSEEN = -1;
}
