"""An office's own tables: a folder of CSV files, or one workbook."""
