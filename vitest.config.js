import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const shared = { setupFiles: ['test/support/setup.ts'], testTimeout: 60_000, hookTimeout: 300_000 };

// Most code here runs too briefly to repay V8's optimising it, and no core is free for that or for collecting garbage.
const isNode20 = process.versions.node.startsWith('20.');
const BRIEF_RUNS = [
  isNode20 ? '--interrupt-budget=1000000' : '--invocation-count-for-turbofan=20000',
  '--no-turbo-inlining',
  '--wasm-tiering-budget=100000000',
  '--single-threaded-gc',
  '--min-semi-space-size=64',
  '--max-semi-space-size=64',
];

const unit = {
  name: 'unit',
  include: ['test/*.test.ts'],
  // A worker loads the source, the fonts and the readers once, for all its files.
  isolate: false,
  execArgv: BRIEF_RUNS,
  // Nothing here uses TLS, and reading certificates would treble the time that Node takes to start.
  env: { NODE_EXTRA_CA_CERTS: '' },
};

// Chromium and the studio's server already keep two cores busy.
const browser = { name: 'browser', include: ['test/browser/*.test.ts'], testTimeout: 180_000, fileParallelism: false };

export default defineConfig({
  test: {
    // The source reads the bundled fonts from dist/, even when nothing else has been built.
    globalSetup: ['scripts/fonts.mjs'],
    // By itself Vitest would leave a core idle, which is half of a small machine.
    maxWorkers: Math.min(availableParallelism(), 8),
    projects: [
      { test: { ...shared, ...unit } },
      { test: { ...shared, ...browser } },
      { test: { ...shared, name: 'install', include: ['test/install/*.test.ts'], testTimeout: 600_000 } },
    ],
  },
});
