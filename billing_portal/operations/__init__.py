"""What a running installation needs: its data folder, environment, logs and guards."""
