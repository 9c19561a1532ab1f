/** Internal. What is fitted once for all features: the scale, covariates and hidden factors. */
package org.hlscan.engine.prepare;
