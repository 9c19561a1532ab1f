/** hlscan on Apache Spark. {@link org.hlscan.spark.SparkTest} is the way in. */
package org.hlscan.spark;
