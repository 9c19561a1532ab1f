/** Internal. Reads the HDF5 files of single-cell work: AnnData's .h5ad and Cell Ranger's .h5. */
package org.hlscan.io.hdf5;
