"""From an edit to its diagnostics in the language server, against `pl0c FILE` as a process."""
import json
import subprocess
import time
from pathlib import Path
from typing import Any

from peers import PL0C


class Editor:
    def __init__(self, file: Path) -> None:
        self.server = subprocess.Popen([PL0C, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.document = {"uri": file.as_uri(), "version": 1}
        self.exchange({"id": 1, "method": "initialize", "params": {"capabilities": {}}})
        opened = {**self.document, "languageId": "pl0", "text": file.read_text()}
        self.exchange({"method": "textDocument/didOpen", "params": {"textDocument": opened}})

    def exchange(self, message: dict[str, Any]) -> Any:
        """Sends a message, and gives the next one of the server."""
        assert self.server.stdin and self.server.stdout
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()
        length = int(self.server.stdout.readline().split()[1])
        return json.loads(self.server.stdout.read(length + 2))

    def seconds(self, repeats: int) -> float:
        """For one edit that adds a line."""
        place, start = {"line": 2500, "character": 0}, time.perf_counter()
        for version in range(2, repeats + 2):
            change = {"range": {"start": place, "end": place}, "text": "\n"}
            params = {"textDocument": {**self.document, "version": version}, "contentChanges": [change]}
            if self.exchange({"method": "textDocument/didChange", "params": params})["params"]["version"] != version:
                raise SystemExit("the diagnostics are not those of the edit")
        return (time.perf_counter() - start) / repeats

    def close(self) -> None:
        self.server.communicate()
