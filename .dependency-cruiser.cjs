const { readFileSync } = require('node:fs');

const modules = [...readFileSync('src/app.ts', 'utf8').matchAll(/'\.\/modules\/([^/]+)\//g)].map(([, name]) => name);

function mayImportOnly(name, folder, allowed) {
  return {
    name,
    severity: 'error',
    from: { path: `^src/${folder}/` },
    to: { path: '^src/', pathNot: `^src/(${[folder, ...allowed].join('|')})/` },
  };
}

module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    mayImportOnly('platform-stands-alone', 'platform', []),
    mayImportOnly('kernel-knows-no-module', 'kernel', ['platform']),
    // This also rules out a cycle between two modules' folders.
    ...modules.map((name, index) =>
      mayImportOnly('only-earlier-modules', `modules/${name}`, [
        'platform',
        'kernel',
        ...modules.slice(0, index).map((earlier) => `modules/${earlier}`),
      ]),
    ),
    { name: 'server-does-not-know-cli', severity: 'error', from: { path: '^src/server/' }, to: { path: '^src/cli/' } },
    {
      name: 'no-development-packages',
      severity: 'error',
      from: { path: '^src/' },
      to: { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only'] },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules|^client/' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
