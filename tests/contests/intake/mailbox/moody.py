"""A small IMAP server on loopback that misbehaves on request, as Dovecot will not."""

import re
import socketserver
import threading
from datetime import UTC, datetime


class MoodyImap(socketserver.ThreadingTCPServer):
    """`folders` maps a name to letters by UID. `troubles` maps a UID to how its fetching fails; `busy` fail to open."""

    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Conversation)
        self.port = self.server_address[1]
        self.folders, self.troubles, self.busy, self.downloads = {"INBOX": {}}, {}, set(), []
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def __exit__(self, *error):
        self.shutdown()
        super().__exit__(*error)


class _Conversation(socketserver.StreamRequestHandler):
    disable_nagle_algorithm = True

    def say(self, text, literal=None):
        ending = b"" if literal is None else b" {%d}\r\n%s)" % (len(literal), literal)
        self.wfile.write(text.encode() + ending + b"\r\n")

    def handle(self):
        self.say("* OK ready")
        for line in self.rfile:
            tag, command, rest = [*line.decode().strip().split(" ", 2), ""][:3]
            if not (answer := getattr(self, command.lower(), lambda _: "OK")(rest)):
                return
            self.say(f"{tag} {answer} done")

    def capability(self, _):
        self.say("* CAPABILITY IMAP4rev1")
        return "OK"

    def list(self, _):
        for name in self.server.folders:
            self.say(f'* LIST (\\HasNoChildren) "/" "{name}"')
        return "OK"

    def examine(self, name):
        if (name := name.strip('"')) in self.server.busy or name not in self.server.folders:
            return "NO [UNAVAILABLE]"
        self.letters = self.server.folders[name]
        self.say(f"* {len(self.letters)} EXISTS")
        self.say("* OK [UIDVALIDITY 7] valid")
        return "OK [READ-ONLY]"

    def uid(self, rest):
        first, onwards, items = re.fullmatch(r"FETCH (\d+)(:\*)? (.*)", rest).groups()
        for uid in [uid for uid in self.letters if uid == int(first) or (onwards and uid > int(first))]:
            raw, trouble, row = self.letters[uid], self.server.troubles.get(uid), f"* {uid} FETCH (UID {uid}"
            if items == "(UID)":
                self.say(f"{row})")
            elif trouble == "unlisted":
                return "NO"
            elif "INTERNALDATE" in items:
                self.say(f'{row} INTERNALDATE "{datetime.now(UTC):%d-%b-%Y %H:%M:%S} +0000" RFC822.SIZE {len(raw)})')
            elif "HEADER" in items:
                self.say(f"{row} BODY[HEADER]", raw.partition(b"\r\n\r\n")[0])
            else:
                self.server.downloads.append(uid)
                if trouble in (None, "half"):
                    self.say(f"{row} BODY[]", raw[: len(raw) // 2] if trouble else raw)
                return {None: "OK", "silent": "OK", "half": "NO", "NO": "NO", "BAD": "BAD", "drop": ""}[trouble]
        return "OK"
