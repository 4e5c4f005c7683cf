import json
import re
import subprocess
import sys


def test_a_request_out_of_turn_gets_the_protocols_error():
    place = {"textDocument": {"uri": "untitled:a"}, "position": {"line": 0, "character": 0}}
    hover, start = {"method": "textDocument/hover", "params": place}, {"method": "initialize"}
    start["params"] = {"capabilities": {}}
    requests = [hover, start, start, hover, {"method": "shutdown"}, hover]
    messages = [{"id": number, **request} for number, request in enumerate(requests)]
    bodies = [json.dumps({"jsonrpc": "2.0", **message}) for message in [*messages, {"method": "exit"}]]
    sent = "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies).encode()
    done = subprocess.run([sys.executable, "-m", "drivespec", "lsp"], input=sent, capture_output=True, check=True)
    answers = map(json.loads, re.split(rb"Content-Length.*?\r\n\r\n", done.stdout, flags=re.DOTALL)[1:])
    codes = {answer["id"]: answer.get("error", {}).get("code") for answer in answers}
    assert codes == {0: -32002, 1: None, 2: -32600, 3: None, 4: None, 5: -32600}
