const rule = {
  condition: { all: ['development', 'browser', { not: 'foreign' }] },
  loaders: ['fiberscope/loader'],
}

module.exports = {
  agentRules: false,
  productionBrowserSourceMaps: Boolean(process.env.SOURCE_MAPS),
  experimental: { agentUpgrade: false },
  turbopack: { rules: process.env.LOADER ? { '*.{js,jsx,ts,tsx}': rule } : {} },
}
