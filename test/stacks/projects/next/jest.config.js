const nextJest = require('next/jest')

module.exports = nextJest({ dir: './' })({
  roots: ['src'],
  testEnvironment: 'jsdom',
  setupFilesAfterEnv: ['@testing-library/jest-dom'],
})
