// The tests that need only Node and javac, and no build of dist/. Together they take less than a minute.
import all from '../jest.config.js'

export default {
  ...all,
  rootDir: '..',
  testMatch: [
    'test/layers.test.ts',
    'test/cases/*.test.ts',
    'test/diff/{catalogue,nesting}.test.ts',
    'test/diff/shortcuts/*.test.ts',
    'test/policy/**/*.test.ts',
    'test/report/**/*.test.ts',
    'test/classfile/**/*.test.ts',
    'test/version/*.test.ts',
    'test/source/*.test.ts',
    'test/archive/*.test.ts',
  ].map((pattern) => `<rootDir>/${pattern}`),
}
