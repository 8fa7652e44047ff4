export default {
  roots: ['test'],
  globalSetup: '<rootDir>/test/support/scratch.js',
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts', '.yml', '.gradle', '.java', '.css'],
  moduleFileExtensions: ['ts', 'js', 'mjs', 'cjs', 'json', 'yml', 'gradle', 'java', 'css'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '\\.(ts|yml|gradle|java|css)$': '<rootDir>/test/support/transform.js' },
  // Many tests run javac, Maven or Gradle.
  testTimeout: 600_000,
  // A worker mostly waits for such a program, so no core is kept free.
  maxWorkers: '100%',
}
