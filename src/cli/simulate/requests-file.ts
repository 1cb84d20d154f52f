// The text of requests.csv. It waits in a temporary file, so that memory doesn't grow with the requests.
import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { JobError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { writeCsv } from "../../formats/csv.js";
import type { DecisionRow } from "../../simulation/decision-row.js";

export const REQUESTS_FILE = "requests.csv";

export class RequestsFile {
  private readonly descriptor: number;
  private bytes = 0;

  constructor(private readonly columns: readonly string[]) {
    const path = join(tmpdir(), `flexsweep-${randomUUID()}.csv`);
    this.descriptor = inTemporaryFolder(() => openSync(path, "wx+", 0o600));
    // An open file needs no name, and without one nothing is left behind, however the run ends.
    rmSync(path);
    this.write(writeCsv(columns, []));
  }

  add(rows: readonly DecisionRow[]): void {
    this.write(writeCsv(this.columns, rows, { header: false }));
  }

  /** It can be read once. */
  *text(): Generator<string> {
    const [buffer, decoder] = [Buffer.alloc(1 << 20), new StringDecoder()];
    for (let position = 0; position < this.bytes; ) {
      const size = readSync(this.descriptor, buffer, { position });
      position += size;
      yield decoder.write(buffer.subarray(0, size));
    }
    closeSync(this.descriptor);
  }

  warnings(): string[] {
    if (this.bytes <= LIMITS.bytes.most) return [];
    return [
      `${REQUESTS_FILE} is past the limit of 64 MB, so it can't be replayed as a trace. Its seed repeats the run.`,
    ];
  }

  private write(text: string): void {
    inTemporaryFolder(() => writeFileSync(this.descriptor, text));
    this.bytes += Buffer.byteLength(text);
  }
}

function inTemporaryFolder<Value>(write: () => Value): Value {
  try {
    return write();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new JobError(
      `${REQUESTS_FILE} can't be gathered in ${tmpdir()} (${code}). Set TMPDIR to a folder with room.`,
    );
  }
}
