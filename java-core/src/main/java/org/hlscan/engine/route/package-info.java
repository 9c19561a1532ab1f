/** Internal. From one feature's values to its rows: the choice of a route, and the routes. */
package org.hlscan.engine.route;
