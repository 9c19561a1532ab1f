/**
 * Internal. Measures error rates and power by simulation, and judges them against stated bounds.
 */
package org.hlscan.simulate.calibrate;
