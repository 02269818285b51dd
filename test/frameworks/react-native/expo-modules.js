export const requireNativeModule = (name) => globalThis.expoModules[name]
