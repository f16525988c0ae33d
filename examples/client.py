"""Asks owl-datatypes over a pipe. Give the command that starts it: python3 client.py npx owl-datatypes"""
import json
import subprocess
import sys

command = (sys.argv[1:] or ["owl-datatypes"]) + ["query"]
with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as process:

    def ask(**request):
        print(json.dumps(request), file=process.stdin, flush=True)
        return json.loads(process.stdout.readline())

    print(ask(op="count", range="xsd:string[length 1]"))
    print(ask(op="solve", variables=dict.fromkeys("xyz", "xsd:boolean"), distinct=[["x", "y", "z"]]))
