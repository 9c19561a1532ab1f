/**
 * Internal: turns the tables that a user brought, and the options that describe them, into the
 * API's features and design. The command line, the bridge and Spark share this one resolver.
 */
package org.hlscan.study;
