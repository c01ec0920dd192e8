"""`python -m service.probe`: the image's health check, which has no curl to call."""

import sys
from http.client import HTTPConnection

from service.settings import load_settings

if __name__ == "__main__":
    connection = HTTPConnection("127.0.0.1", load_settings().port, timeout=4)
    connection.request("GET", "/health")
    sys.exit(0 if connection.getresponse().status == 200 else 1)
