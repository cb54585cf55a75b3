"""The books check: each app's own proofs, run together by a command, a nightly job and a page."""
