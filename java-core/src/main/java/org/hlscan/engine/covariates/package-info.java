/** Internal: adjustment for covariates and hidden factors. Not part of the public API. */
package org.hlscan.engine.covariates;
