const { resolve } = require('node:path')
const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config')

// The packages and the cases lie one folder up.
module.exports = mergeConfig(getDefaultConfig(__dirname), {
  watchFolders: [resolve(__dirname, '..')],
})
