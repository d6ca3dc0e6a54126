"""Local stand-ins for the SMS services, answering as their documentation describes."""

import json
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

KEY = "a-secret-key"
SILENCE, TRICKLE, HANG_UP = object(), object(), object()


class StandIn(ThreadingHTTPServer):
    """`reply` overrides the answer: a dict, bytes, an HTTP status, or one of the three misbehaviours."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.calls, self.reply, self.state = [], None, None
        self.closing = threading.Event()

    @property
    def texts(self):
        return [fields.get("mes") or fields["msg"] for path, fields in self.calls if "send" in path]


class SmscStandIn(StandIn):
    def answer(self, path, fields):
        if KEY not in (fields.get("apikey"), fields.get("psw")):
            return self.refusal(2)
        return {"/sys/send.php": {"id": 17, "cnt": 1}, "/sys/status.php": {"status": self.state}}[path]

    def refusal(self, code):
        return {"error": f"refused {KEY}", "error_code": code, "id": 17}


class SmsRuStandIn(StandIn):
    def answer(self, path, fields):
        if fields.get("api_id") != KEY:
            return self.refusal(200, whole=True)
        if path == "/sms/status":
            status = "ERROR" if self.state == -1 else "OK"
            return self.about(fields["sms_id"], status=status, status_code=self.state)
        assert path == "/sms/send"
        return self.about(fields["to"], status="OK", status_code=100, sms_id="202601-1000001")

    def about(self, key, **message):
        return {"status": "OK", "status_code": 100, "sms": {key: message}, "balance": 10.5}

    def refusal(self, code, *, whole=False):
        error = {"status": "ERROR", "status_code": code, "status_text": f"refused {KEY}"}
        return error if whole else self.about("79000000001", **error, sms_id="202601-1000001")


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        server = self.server
        fields = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        server.calls.append((self.path, fields))
        reply = server.answer(self.path, fields) if server.reply is None else server.reply
        if reply is SILENCE:
            server.closing.wait()
        if reply is SILENCE or reply is HANG_UP:
            return
        with suppress(ConnectionError):
            self.send_response(reply if isinstance(reply, int) else 200)
            if reply is TRICKLE:
                while not server.closing.wait(0.02):
                    self.send_header("Still", "thinking")
                    self.flush_headers()
                return
            self.end_headers()
            self.wfile.write(reply if isinstance(reply, bytes) else json.dumps(reply).encode())

    def log_message(self, *arguments):
        pass


@contextmanager
def serving(server):
    threading.Thread(target=server.serve_forever, args=[0.005], daemon=True).start()
    try:
        yield server
    finally:
        server.closing.set()
        server.shutdown()
        server.server_close()
