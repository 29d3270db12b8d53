"""Net load uncertainty: samples, exact quantile regression, and the fits of the mosaic."""
