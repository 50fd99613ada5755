module.exports = { agentRules: false, experimental: { agentUpgrade: false } }
