"""A real nginx that ends TLS, set up with the very lines of the administrator's guide."""

import re
import ssl
import subprocess

from tests.operation.site import fetch
from tests.services import ROOT, Process, free_port, require_program

HOST = "contest.example.org"
CONFIG = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {}
http {
    access_log /dev/stdout;
    client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp; uwsgi_temp_path temp; scgi_temp_path temp;
    server {
        listen 127.0.0.1:%(tls_port)s ssl;
        listen 127.0.0.1:%(plain_port)s;
        ssl_certificate certificate.pem;
        ssl_certificate_key key.pem;
        %(location)s
    }
}
"""


class Nginx(Process):
    def __init__(self, upstream_port):
        nginx, openssl = require_program("nginx"), require_program("openssl")
        super().__init__(port=free_port())
        self.plain_port = free_port()
        guide = (ROOT / "docs" / "operation.md").read_text(encoding="utf-8")
        location = re.search(r"location / \{.*?\}", guide, re.DOTALL)[0].replace(":8000", f":{upstream_port}")
        values = {"tls_port": self.port, "plain_port": self.plain_port, "location": location}
        (self.folder / "nginx.conf").write_text(CONFIG % values)
        request = f"req -x509 -newkey rsa:2048 -nodes -subj /CN={HOST} -keyout key.pem -out certificate.pem"
        subprocess.run([openssl, *request.split()], cwd=self.folder, check=True, capture_output=True)
        self.command = [nginx, "-p", self.folder, "-c", "nginx.conf", "-e", "stderr"]

    def fetch(self, path, body=None, headers=None):
        tls = ssl.create_default_context(cafile=self.folder / "certificate.pem")
        tls.check_hostname = False  # the name is not in any DNS
        return fetch(self.port, path, body, {"Host": HOST, **(headers or {})}, tls)
