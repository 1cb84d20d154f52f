// How a user's Python file is run. The code is kept as text, so that it travels with the bundle and its fingerprint.
import { spawnSync } from "node:child_process";

/**
 * Runs the file that follows it on the command line, in a role. An algorithm or a policy runs as a script of its own.
 * It reports the local files that are loaded, by the rules of report-load.ts. An audit hook would see them too, but slows
 * `copy.deepcopy` and much else.
 */
export const PYTHON_HOST = String.raw`
import sys
if sys.path and sys.path[0] == "":
    del sys.path[0]
import builtins, hashlib, importlib.machinery as loaders, io, json, math, os, time, types

path, role = sys.argv[1:]
main = os.path.realpath(path)
folder = os.path.dirname(main)
installed = tuple(os.path.join(one, "") for one in (os.path.dirname(os.__file__), os.path.join(sys.base_prefix, "DLLs")))
started, answers, seen, plain_open = time.time(), os.dup(1), set(), io.open

def report(file, imported):
    try:
        file = os.path.abspath(os.fsdecode(file))
        if (file, imported) in seen or file in (path, main) or file.startswith(installed):
            return
        seen.add((file, imported))
        if {"site-packages", "dist-packages"} & set(file.split(os.sep)) or not os.path.isfile(file):
            return
        in_folder = file.startswith(os.path.join(folder, "")) and os.sep + "." not in file[len(folder):]
        is_new = started <= os.path.getmtime(file) <= time.time() + 2
        if not ((in_folder or not is_new) if imported else (in_folder and not is_new)):
            return
        digest = hashlib.sha256()
        with plain_open(file, "rb") as stream:
            for block in iter(lambda: stream.read(65536), b""):
                digest.update(block)
        notice = {"loaded": file, "sha256": digest.hexdigest(), "data": is_new or not imported}
        os.write(answers, b"\x1e" + json.dumps(notice).encode() + b"\x1f")
        return True
    except (OSError, TypeError, ValueError):
        pass

def watch(loader, method):
    plain = getattr(loader, method)
    def watched(self, name):
        # A compiled copy can be older than a quick edit, so a local module is read from its source.
        if report(self.path, True) and loader is loaders.SourceFileLoader:
            return self.source_to_code(self.get_data(self.path), self.path)
        return plain(self, name)
    setattr(loader, method, watched)

watch(loaders.SourceFileLoader, "get_code")
watch(loaders.SourcelessFileLoader, "get_code")
watch(loaders.ExtensionFileLoader, "create_module")

# Like the built-in, and unlike a function, it doesn't become a method where a class keeps it.
class Open:
    __name__ = __qualname__ = "open"
    def __call__(self, file, mode="r", *rest, **named):
        if isinstance(mode, str) and set(mode) <= set("rbt"):
            report(file, False)
        return plain_open(file, mode, *rest, **named)

builtins.open = io.open = Open()
plain_open_code = getattr(io, "open_code", None)
io.open_code = lambda file: (report(file, True), plain_open_code(file))[1]

def measure(module, line):
    values = {}
    for name in json.loads(line)["names"]:
        try:
            value = getattr(module, name)(json.loads(line)["plan"])
        except Exception as error:
            return {"fault": "the metric %s threw an error: %s: %s" % (name, type(error).__name__, str(error)[:400])}
        try:
            values[name] = math.nan if isinstance(value, (bool, str, bytes)) else float(value)
        except (TypeError, ValueError, OverflowError):
            values[name] = math.nan
        if not math.isfinite(values[name]):
            return {"fault": "the metric %s must give a finite number, and it gave %s." % (name, repr(value)[:200])}
    return {"values": values}

for stream in (sys.stdin, sys.stdout):
    stream.reconfigure(encoding="utf-8")
sys.argv[:] = [path]
sys.path.insert(0, folder)
host = sys.modules["__main__"]
module = types.ModuleType("__metrics__" if role == "metrics" else "__main__")
module.__file__ = path
sys.modules[module.__name__] = module
if role == "metrics":
    os.dup2(2, 1)
try:
    with plain_open(path, "rb") as source:
        code = compile(source.read(), path, "exec")
    exec(code, module.__dict__)
except Exception as error:
    error.__traceback__ = error.__traceback__.tb_next
    sys.excepthook(type(error), error, error.__traceback__)
    sys.exit(1)
if role == "metrics":
    for line in sys.stdin:
        os.write(answers, json.dumps(measure(module, line)).encode() + b"\n")
`;

/** Windows has no python3, or has one that only opens its store. An active environment is found as python. */
const ON_WINDOWS = [["python"], ["py", "-3"], ["python3"]];
let found: string[] | undefined;

/** The command that starts Python 3. */
export function pythonCommand(platform = process.platform): string[] {
  if (platform !== "win32") return ["python3"];
  const works = ([command, ...flags]: string[]): boolean =>
    spawnSync(command, [...flags, "-c", "import sys; sys.exit(sys.version_info[0] < 3)"], { windowsHide: true })
      .status === 0;
  found ??= ON_WINDOWS.find(works) ?? ON_WINDOWS[0];
  return found;
}
