/** Internal. Dense and sparse stores of features, and views of them. */
package org.hlscan.engine.matrix;
