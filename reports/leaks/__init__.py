"""The leak check: looks for wrong bills from the outside, where `verify` only proves that the books agree."""
