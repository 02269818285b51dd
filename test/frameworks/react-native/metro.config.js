const { resolve } = require('node:path')
const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config')

// Expo's way to its native modules, and the start-up of React Native, which needs a whole device.
const STAND_INS = {
  'expo-modules-core': 'expo-modules.js',
  'react-native/Libraries/Core/InitializeCore':
    '../node_modules/react-native/Libraries/Core/setUpXHR.js',
}

const resolveRequest = (context, name, platform) => {
  if (STAND_INS[name]) return { type: 'sourceFile', filePath: resolve(__dirname, STAND_INS[name]) }
  if (/\/types$|getBundleUrl$/.test(name) && context.originModulePath.includes('winter'))
    return { type: 'empty' }
  return context.resolveRequest(context, name, platform)
}

// The packages and the cases lie one folder up.
module.exports = mergeConfig(getDefaultConfig(__dirname), {
  watchFolders: [resolve(__dirname, '..')],
  resolver: { resolveRequest },
})
