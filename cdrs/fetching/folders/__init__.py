"""Files that we take from a folder, on this machine or by SFTP. Nothing there is ever changed."""
