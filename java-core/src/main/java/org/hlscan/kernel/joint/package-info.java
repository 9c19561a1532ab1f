/** Internal. Draws of all features' statistics together, and what is counted from them. */
package org.hlscan.kernel.joint;
