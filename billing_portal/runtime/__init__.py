"""What every process needs: its data folder, environment, logs and lanes."""
