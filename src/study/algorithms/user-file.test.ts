import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../../../test/flexsweep.js";
import { algorithmFile, userFile } from "./user-file.js";

test("a file has its plain SHA-256, whatever it imports", () => {
  const folder = tempFolder({ "a.py": "abc", "b.py": "import a" });
  const [a, b] = ["a.py", "b.py"].map((name) => userFile(join(folder, name), name).sha256);
  expect(a).toBe("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  expect(b).toBe("cc05129a336fe26204ea41b18aed8c81e0b7653316110a89efcd6eee0abab561");
});

test("a program that is not executable is refused, with the cure", () => {
  expect(() => algorithmFile(join(tempFolder({ "a.rb": "" }), "a.rb"), "a.rb", "--algorithm")).toThrow(
    /^--algorithm: .*chmod/,
  );
});

test("on Windows, a program is known by its ending", () => {
  const folder = tempFolder({ "a.EXE": "", "a.bat": "" });
  expect(algorithmFile(join(folder, "a.EXE"), "a.EXE", undefined, "win32").name).toBe("a.EXE");
  expect(() => algorithmFile(join(folder, "a.bat"), "a.bat", undefined, "win32")).toThrow(/ends in \.exe/);
});
