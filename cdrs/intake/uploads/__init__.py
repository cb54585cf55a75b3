"""Files that come by a page or the API, and are kept until they are read."""
