"""Force tables: a file's cells (csv_file, workbook), their meaning (header, numbers, rows), and design cases."""
