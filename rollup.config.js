// The package ships as a few large modules: Node imports them several times faster than the compiler's hundreds of
// small ones, and V8 treats what is imported within a module as constant. Their dependencies stay outside.
export default {
  input: { index: 'dist/vm/index.js', load: 'dist/vm/load.js', cli: 'dist/tools/cli/main.js' },
  external: (id) => !/^(?:\.|\/|[A-Za-z]:|dist\/)/.test(id),
  output: { dir: 'dist/bundle', chunkFileNames: '[name].js', hoistTransitiveImports: false },
};
