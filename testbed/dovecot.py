"""A throw-away Dovecot 2.3 on loopback. It takes any user with `PASSWORD`, and gives each a Maildir."""

import grp
import os
import pwd
import signal
from pathlib import Path
from typing import Self

from testbed.certificates import loopback_certificate
from testbed.processes import Background, free_port

PASSWORD = 'p@ss/wörd"1'

_CONFIG = """
base_dir = {folder}/run
state_dir = {folder}/state
log_path = /dev/stderr
listen = 127.0.0.1
protocols = imap
ssl = required
ssl_cert = <{certificate}
ssl_key = <{key}
default_login_user = {user}
default_internal_user = {user}
default_internal_group = {group}
first_valid_uid = 1
auth_failure_delay = 0
mail_fsync = never
mail_location = maildir:{folder}/mail/%n
passdb {{
  driver = static
  args = password={password} nodelay=y
}}
userdb {{
  driver = static
  args = uid={user} gid={group} home={folder}/mail/%n
}}
service anvil {{
  chroot =
  unix_listener anvil-auth-penalty {{
    mode = 0
  }}
}}
service imap-login {{
  chroot =
  inet_listener imap {{
    port = {plain_port}
  }}
  inet_listener imaps {{
    port = {port}
  }}
}}
"""


class Dovecot:
    def __init__(self, program: str, folder: Path) -> None:
        self.port, self.starttls_port, self.mail = free_port(), free_port(), folder / "mail"
        self.certificate, key = loopback_certificate(folder)
        # It refuses to read mail as root.
        account = pwd.getpwuid(os.geteuid()) if os.geteuid() else pwd.getpwnam("nobody")
        folder.chmod(0o755)
        self.mail.mkdir()
        os.chown(self.mail, account.pw_uid, account.pw_gid)
        settings = {"user": account.pw_name, "group": grp.getgrgid(account.pw_gid).gr_name, "password": PASSWORD}
        ports = {"port": self.port, "plain_port": self.starttls_port}
        config = folder / "dovecot.conf"
        config.write_text(_CONFIG.format(folder=folder, certificate=self.certificate, key=key, **settings, **ports))
        self.server = Background([program, "-F", "-c", str(config)])

    def url(self, user: str, folder: str = "INBOX") -> str:
        return f"imaps://{user}:{PASSWORD}@127.0.0.1:{self.port}/{folder}"

    def __enter__(self) -> Self:
        self.server.wait_for_output("starting up")
        return self

    def __exit__(self, *exception: object) -> None:
        self.server.signal_all(signal.SIGTERM)
