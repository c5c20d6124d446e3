// Starts the built program. Parsing and compiling it would be half of a short job, so V8's compiled code is kept:
// beside each bundle for the Node that built it, and in the user's cache folder for any other.
import { Script } from 'node:vm';
import { Bundle, readPart } from './files/code-cache.ts';

/** The form that scripts/bundle.mjs gives to each file. A script that was compiled earlier cannot call `import` itself. */
type Wrapper = (
  module: { exports: object },
  require: (name: string) => object,
  importModule: (name: string) => Promise<object>,
  url: string,
) => void;

/** The exports of a bundle: for each part in it, a function that starts that part. */
type Starters = Record<string, (() => object) | undefined>;

export interface Launched {
  /** Starts a part of the program, such as `./index.js`, and gives its exports. */
  load(name: string): object;
  /** Keeps all that has been compiled so far beside the bundles. */
  keepWithBundles(): void;
}

const MAIN_BUNDLE = './main.bundle.js';

export function launch(): Launched {
  const loaded = new Map<string, object>();
  const bundles = new Map<Bundle, Script>();

  function load(name: string): object {
    if (!name.startsWith('./')) return requirePackage(name);
    if (!loaded.has(name)) loaded.set(name, name.endsWith('.bundle.js') ? startBundle(name) : startPart(name));
    return loaded.get(name) as object;
  }

  function startPart(name: string): object {
    return (load(MAIN_BUNDLE) as Starters)[name]?.() ?? run(compile(name, readPart(name)));
  }

  function startBundle(name: string): object {
    const bundle = new Bundle(name);
    const kept = compileFromKept(bundle);
    const script = kept ?? compile(name, bundle.source);
    bundles.set(bundle, script);
    // V8 compiles a function when it first runs, so there is little to keep until a job has.
    // The microtask waits for this bundle to start, as it may be the one that holds next-pdf.ts.
    if (!kept) queueMicrotask(() => afterNextPdf(() => bundle.keepForUser(script.createCachedData())));
    return run(script);
  }

  function afterNextPdf(action: () => void): void {
    (load('./next-pdf.js') as typeof import('./core/next-pdf.ts')).afterNextPdf(action);
  }

  function run(script: Script): object {
    const module = { exports: {} };
    const wrapper: Wrapper = script.runInThisContext();
    wrapper(module, load, async (name) => (name.startsWith('./') ? load(name) : import(name)), import.meta.url);
    return module.exports;
  }

  function keepWithBundles(): void {
    for (const [bundle, script] of bundles) bundle.keepInPackage(script.createCachedData());
  }

  return { load, keepWithBundles };
}

/** Most jobs need only Node's own modules, and so no `require`, which takes a millisecond to set up. */
function requirePackage(name: string): object {
  const { getBuiltinModule } = process;
  return getBuiltinModule(name) ?? getBuiltinModule('node:module').createRequire(import.meta.url)(name);
}

function compileFromKept(bundle: Bundle): Script | undefined {
  for (const code of bundle.keptCode()) {
    const script = compile(bundle.name, bundle.source, code);
    if (!script.cachedDataRejected) return script;
  }
  return undefined;
}

function compile(name: string, source: string, cachedData?: Uint8Array): Script {
  // Compiled code holds the name, which therefore has no folder of this computer's.
  return new Script(source, { filename: `labelpress${name.slice(1)}`, cachedData });
}
