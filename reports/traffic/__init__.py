"""Reading the rollups: periods, figures, breakdowns and charts."""
