// Node spends most of a start finding, reading and compiling the same two thousand files. Preloaded with
// --require, this shares that work among the processes of one test run, through files in the folder
// that CODE_CACHE names. The folder goes when the run ends, so what it holds is never out of date.
const fs = require('node:fs');
const Module = require('node:module');
const { dirname, join } = require('node:path');
const v8 = require('node:v8');
const { Script } = require('node:vm');

// V8 takes only code that was compiled under the same flags.
const file = join(process.env.CODE_CACHE, `code-${v8.cachedDataVersionTag()}`);
const { paths, code } = fs.existsSync(file)
  ? v8.deserialize(fs.readFileSync(file))
  : { paths: new Map(), code: new Map() };
const scripts = new Map();
let hasNews = false;

const resolve = Module._resolveFilename;
Module._resolveFilename = function (request, parent, isMain, options) {
  if (!parent?.filename || options?.paths) return resolve.apply(this, arguments);
  const key = `${parent.path}\0${request}`;
  if (!paths.has(key)) paths.set(key, resolve.apply(this, arguments));
  return paths.get(key);
};

const load = Module._extensions['.js'];
Module._extensions['.js'] = function (module, filename) {
  if (!code.has(filename)) return load.apply(this, arguments);
  const { text, cachedData } = code.get(filename);
  return run(module, new Script(text, { filename, cachedData }), filename);
};

/** Only Node itself can load an ES module, or a file that imports one. */
const compile = Module.prototype._compile;
Module.prototype._compile = function (source, filename, format) {
  const text = Module.wrap(source);
  const script = format !== 'module' && !/\bimport\(/.test(source) && scriptOf(text, filename);
  if (!script) return compile.apply(this, arguments);
  code.set(filename, { text });
  hasNews = true;
  return run(this, script, filename);
};

function scriptOf(text, filename) {
  try {
    return new Script(text, { filename });
  } catch {
    return undefined;
  }
}

function run(module, script, filename) {
  scripts.set(filename, script);
  const { exports } = module;
  const require = Module.createRequire(filename);
  return script
    .runInThisContext()
    .call(exports, exports, require, module, filename, dirname(filename));
}

// By the end, the code also holds the functions that V8 compiled when they were first called.
process.on('exit', () => {
  if (!hasNews) return;
  for (const [filename, script] of scripts)
    code.get(filename).cachedData = script.createCachedData();
  fs.writeFileSync(`${file}.${process.pid}`, v8.serialize({ paths, code }));
  fs.renameSync(`${file}.${process.pid}`, file);
});
