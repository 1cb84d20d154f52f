import { defineConfig } from "vitest/config";

export default defineConfig({
  // The timeout only catches a hang: speed is measured by `npm run bench`.
  test: { include: ["src/**/*.test.ts", "test/**/*.test.ts"], testTimeout: 180_000, hookTimeout: 300_000 },
});
