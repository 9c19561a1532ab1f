/**
 * Internal: the functions and options that the command line and the bridge share, and what a call
 * to each does.
 */
package org.hlscan.request;
