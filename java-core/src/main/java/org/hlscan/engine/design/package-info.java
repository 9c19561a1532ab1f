/** Internal. From labels to comparisons. */
package org.hlscan.engine.design;
