/** Internal. The moderated test of a term in a linear model, for one feature at a time. */
package org.hlscan.kernel.model;
