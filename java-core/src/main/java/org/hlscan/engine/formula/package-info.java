/** Internal. From a formula and contrasts, as text, to a model matrix and what to test in it. */
package org.hlscan.engine.formula;
