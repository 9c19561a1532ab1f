/**
 * Internal: reads files into frames. {@link org.hlscan.io.TableFiles} recognises a file by its
 * content; text and workbooks then become rows of cells, from which one reader builds the table.
 */
package org.hlscan.io;
