/** Internal: results as tables, written as CSV, TSV or JSON, and read back from JSON. */
package org.hlscan.io.write;
