import os from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    globalSetup: "test/support/set-up.js",
    env: {
      GITHUB_ACTIONS: "",
      NO_COLOR: "1",
      // Every core has a test of its own, and more threads in the native compiler would only spin.
      GOMAXPROCS: "1",
      GIT_CONFIG_GLOBAL: os.devNull,
      GIT_AUTHOR_NAME: "test",
      GIT_AUTHOR_EMAIL: "test@example.invalid",
      GIT_COMMITTER_NAME: "test",
      GIT_COMMITTER_EMAIL: "test@example.invalid",
    },
    // The build is loaded as it is, and once for each process, so that its compiler stays warm.
    server: { deps: { external: [/\/dist\//] } },
    isolate: false,
    // Source maps lead from the build to the source. Code on other threads and in other processes is not measured.
    coverage: { include: ["dist/**/*.js"], reporter: ["text", "html"] },
    // Most tests start real compilers. No test asserts a time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: "100%",
  },
});
