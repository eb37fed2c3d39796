# Serves moto on a free loopback port, prints the port, and ends when standard input closes, so that
# it never outlives whoever started it. moto's operations are not atomic, so one runs at a time.
import logging
import os
import sys
import threading

from moto.server import create_backend_app
from werkzeug.serving import make_server

dynamodb = create_backend_app("dynamodb")
lock = threading.Lock()


def one_at_a_time(environ, start_response):
    with lock:
        return list(dynamodb(environ, start_response))


logging.getLogger("werkzeug").setLevel(logging.ERROR)
server = make_server("127.0.0.1", 0, one_at_a_time, threaded=True)
threading.Thread(target=server.serve_forever, daemon=True).start()
print(server.port, flush=True)
sys.stdin.read()
os._exit(0)
