"""The demo's shop behind a real HTTP server on loopback, with faults to order."""

from base64 import b64encode
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread

import httpx
from django.utils import timezone

from demo.checkout.shop import Shop, error

SHOP_ID, SECRET_KEY = "100500", "test_secret"
# A fault: the shop does the work, and its reply never comes.
SILENCE = object()


class StandIn(ThreadingHTTPServer):
    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.shop = Shop(folder, timezone.now, lambda payment: f"https://checkout.example/{payment['id']}")
        self.requests, self.faults, self.closing = [], [], Event()
        self.url = f"http://127.0.0.1:{self.server_port}/v3"
        Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def stop(self):
        self.closing.set()
        self.shutdown()
        self.server_close()

    def reply_to(self, request):
        self.requests.append(request)
        fault = self.faults.pop(0) if self.faults else None
        if (
            request.headers.get("Authorization")
            != f"Basic {b64encode(f'{SHOP_ID}:{SECRET_KEY}'.encode()).decode()}"
        ):
            return error(401, "invalid_credentials")
        if fault is SILENCE:
            self.shop.answer(request)
            self.closing.wait()
            return None
        return fault or self.shop.answer(request)

    def alter(self, known_id, **changes):
        self.shop.write(self.shop.read(known_id) | changes)

    @property
    def keys(self):
        return [request.headers["Idempotence-Key"] for request in self.requests if request.method == "POST"]


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        content = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        request = httpx.Request(self.command, self.path, headers=dict(self.headers), content=content)
        if reply := self.server.reply_to(request):
            self.send_response(reply.status_code)
            self.send_header("Content-Length", str(len(reply.content)))
            self.end_headers()
            self.wfile.write(reply.content)

    do_POST = do_GET

    def log_message(self, *arguments):
        pass
