/**
 * Robust tests of shifts in many features at once. This package is the whole public API; its
 * subpackages are internal and may change in any release.
 *
 * <p>An analysis has three parts: the {@link org.hlscan.Features} hold the numbers, the {@link
 * org.hlscan.Design} says what is compared with what, and a {@link org.hlscan.FeatureTest} holds
 * the options.
 *
 * <pre>{@code
 * TestResult result = FeatureTest.withDefaults()
 *     .withAlpha(0.01)
 *     .test(Features.inRows(matrix), Design.groups(labels).withReference("control"));
 * result.top(10).forEach(System.out::println);
 * }</pre>
 *
 * <p>Options and designs are immutable and may be shared between threads. A missing number is NaN
 * and a missing label is null. A bad call throws {@link org.hlscan.InvalidInputException}; a
 * feature that cannot be tested gets a {@link org.hlscan.Status}, and the run goes on.
 */
package org.hlscan;
