/** Internal: a result in words and pictures. The summary sentence, the plots and the HTML page. */
package org.hlscan.report;
