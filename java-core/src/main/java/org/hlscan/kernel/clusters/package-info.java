/**
 * Internal. Shifts and tests that keep every value of a subject, and give each subject a weight of
 * one (compare Datta and Satten 2005).
 */
package org.hlscan.kernel.clusters;
