"""From columns to edges, once for text, Parquet, workbooks, arrays and frames."""
