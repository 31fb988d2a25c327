"""A throw-away Dovecot on loopback, with a configuration, a certificate and one account of its own."""

import grp
import imaplib
import os
import pwd
import signal
from contextlib import contextmanager

from imap_tools.utils import encode_folder

from tests.services import Process, free_port, make_certificate, require_program

ADDRESS = "logs@example.org"
PASSWORD = "key-of-the-mailbox"
# One whose password only AUTHENTICATE can carry.
CYRILLIC_ACCOUNT = ("club@example.org", "пароль-клуба")

CONFIGURATION = """
base_dir = {folder}/run
state_dir = {folder}/state
log_path = /dev/stderr
protocols = imap
listen = 127.0.0.1
default_login_user = {user}
default_internal_user = {user}
default_internal_group = {group}
first_valid_uid = 1
first_valid_gid = 0
auth_failure_delay = 0
mail_max_userip_connections = 0
mail_fsync = never
mail_location = maildir:{folder}/mail/%n
ssl_cert = <{folder}/certificate.pem
ssl_key = <{folder}/key.pem
namespace inbox {{
  inbox = yes
  mailbox Unwanted {{
    auto = create
    special_use = \\Junk
  }}
}}
passdb {{
  driver = passwd-file
  args = {folder}/users
}}
userdb {{
  driver = static
  args = uid={uid} gid={gid} home={folder}/mail/%n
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
    port = {port}
  }}
  inet_listener imaps {{
    port = {ssl_port}
  }}
}}
"""


class Dovecot(Process):
    """Always runs unprivileged, so root and an ordinary user test the same thing."""

    stop_signal = signal.SIGTERM  # its children leave the process group, so it has to end them itself

    def __init__(self):
        program = require_program("dovecot")
        super().__init__(port=free_port())
        self.ssl_port, self.certificate = free_port(), self.folder / "certificate.pem"
        user = pwd.getpwnam("nobody") if os.geteuid() == 0 else pwd.getpwuid(os.geteuid())
        owner = {
            "user": user.pw_name,
            "group": grp.getgrgid(user.pw_gid).gr_name,
            "uid": user.pw_uid,
            "gid": user.pw_gid,
        }
        text = CONFIGURATION.format(folder=self.folder, port=self.port, ssl_port=self.ssl_port, **owner)
        (self.folder / "dovecot.conf").write_text(text)
        accounts = [(ADDRESS, PASSWORD), CYRILLIC_ACCOUNT]
        (self.folder / "users").write_bytes("".join(f"{name}:{{PLAIN}}{key}\n" for name, key in accounts).encode())
        (self.folder / "output").touch()
        make_certificate(self.folder)
        if os.geteuid() == 0:
            self.options = {"user": user.pw_uid, "group": user.pw_gid, "extra_groups": []}
            for path in [self.folder, *self.folder.iterdir()]:
                os.chown(path, user.pw_uid, user.pw_gid)
        self.command = [program, "-F", "-c", self.folder / "dovecot.conf"]

    @contextmanager
    def client(self):
        with imaplib.IMAP4("127.0.0.1", self.port, timeout=60) as client:
            client.login(ADDRESS, PASSWORD)
            yield client

    def deliver(self, *letters, arrived=None, folder="INBOX"):
        with self.client() as client:
            if folder not in ("INBOX", "Unwanted"):
                client.create(encode_folder(folder))
            for letter in letters:
                status, reply = client.append(encode_folder(folder), None, arrived, bytes(letter))
                assert status == "OK", reply

    def remove_folder(self, folder):
        with self.client() as client:
            assert client.delete(encode_folder(folder))[0] == "OK"

    def empty(self):
        with self.client() as client:
            for folder in ("INBOX", "Unwanted"):
                if client.select(folder)[1] != [b"0"]:
                    client.store("1:*", "+FLAGS", r"\Deleted")
                client.close()
