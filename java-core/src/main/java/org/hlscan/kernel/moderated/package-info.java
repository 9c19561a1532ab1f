/**
 * Internal: what features can learn from each other. A spread that is borrowed across features, and
 * a null distribution that is pooled over them.
 */
package org.hlscan.kernel.moderated;
