/**
 * Internal. One feature in a linear design: its fit, and the tests that borrow nothing from others.
 */
package org.hlscan.kernel.fit;
