/**
 * Internal. The test of terms and contrasts: what it learns from all features, and each one's rows.
 */
package org.hlscan.engine.model;
