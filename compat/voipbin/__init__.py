"""The VoIPbin-compatible API under /v1.0."""
