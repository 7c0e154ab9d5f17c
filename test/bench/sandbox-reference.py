"""Times a thread pool that runs code on each item of a JSON list, as the reference node does.

Reads {"list": JSON text, "code": the body of a function} from stdin, and prints
{"milliseconds", "results"}. The code is compiled once, which flatters this side.
"""
import io
import json
import sys
import textwrap
import time
from concurrent.futures import ThreadPoolExecutor

request = json.load(sys.stdin)
items = json.loads(request["list"])
source = f"def process():\n{textwrap.indent(request['code'], '    ')}\nresult = process()"
compiled = compile(source, "<item>", "exec")


def run(index):
    output = io.StringIO()
    scope = {"input_data": items[index], "input_index": index, "all_inputs": items}
    scope["print"] = lambda *values: print(*values, file=output)
    exec(compiled, scope)
    return scope["result"], output.getvalue()


start = time.perf_counter()
with ThreadPoolExecutor(max_workers=2) as pool:
    futures = [pool.submit(run, index) for index in range(len(items))]
    results = [future.result(timeout=20)[0] for future in futures]
milliseconds = (time.perf_counter() - start) * 1000
json.dump({"milliseconds": milliseconds, "results": results}, sys.stdout)
