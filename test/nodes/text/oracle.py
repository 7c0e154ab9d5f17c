"""stringOperation's table, written with CPython's own str and list methods."""

import json
import re
import sys


def each(value, change):
    return [change(str(x)) for x in value] if isinstance(value, list) else change(value)


def every(value, test):
    return all(test(str(x)) for x in value) if isinstance(value, list) else test(value)


def is_number(text):
    try:
        float(text)
        return True
    except ValueError:
        return False


def answer(value, name, a, b, c, back, ci):
    fold = (lambda text: text.lower()) if ci else (lambda text: text)
    flags = re.S | (re.I if ci else 0)
    counted = lambda output: (output, len(output))
    is_list = isinstance(value, list)

    def replace(text):
        step = -1 if back else 1
        if ci:
            return re.sub(re.escape(a[::step]), lambda _: b[::step], text[::step], count=c or 0, flags=flags)[::step]
        return text[::step].replace(a[::step], b[::step], c or -1)[::step]

    def affix(at_end):
        if is_list and not value:
            return False
        text = fold(str(value[-1 if back else 0]) if is_list else value)
        return (text.endswith if at_end != (back and not is_list) else text.startswith)(fold(a))

    def line():
        items = value if is_list else value.splitlines()
        index = len(items) - a if back else a - (not is_list)
        return (items[index], True) if 0 <= index < len(items) else ("", False)

    def between():
        found = re.findall(re.escape(a) + "(.*?)" + re.escape(b or a), value, flags)
        return found[::-1] if back else found

    characters = a + a.lower() + a.upper() if isinstance(a, str) and a and ci else a
    output, result = {
        "COUNT": lambda: (value, value.count(a)),
        "STARTS_WITH": lambda: (value, affix(False)),
        "ENDS_WITH": lambda: (value, affix(True)),
        "EXTRACT_BETWEEN": lambda: counted(between()),
        "FIND": lambda: (value, each(value, lambda x: (fold(x).rfind if back else fold(x).find)(fold(a), b, c))),
        "GENERATE": lambda: (((value + [b]) * a)[:-1] if is_list and b else value * a if is_list else (b or "").join([value] * a), True),
        "GET_LINE": line,
        "IS_ALPHA": lambda: (value, every(value, str.isalpha)),
        "IS_NUMERIC": lambda: (value, every(value, is_number)),
        "JOIN": lambda: ((a or "").join(map(str, value[::-1] if back else value)), True),
        "LENGTH": lambda: (value, len(value)),
        "LOWERCASE": lambda: (each(value, str.lower), True),
        "UPPERCASE": lambda: (each(value, str.upper), True),
        "PROPERCASE": lambda: (each(value, str.capitalize), True),
        "REPLACE": lambda: (each(value, replace), True),
        "REVERSE": lambda: (value[::-1], True),
        "SLICE": lambda: counted(value[::-1][a:b:c][::-1] if back else value[a:b:c]),
        "SPLIT": lambda: counted((value.rsplit if back else value.split)(a or None, b or -1)),
        "SPLIT_LINES": lambda: counted(value.splitlines()),
        "STRIP": lambda: counted(each(value, lambda x: x.strip(characters))),
        "TRIM_SPACES": lambda: counted(each(value, lambda x: x.strip(" "))),
        "TO_LIST": lambda: (list(value)[::-1] if back else list(value), True),
        "TO_STRING": lambda: (str(value), True),
    }[name]()
    return {"output": output, "result": result}


json.dump([answer(*case) for case in json.load(sys.stdin)], sys.stdout)
