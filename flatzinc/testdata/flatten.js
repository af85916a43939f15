// Flattens models with the MiniZinc of the npm package, which is WebAssembly inside a web worker:
//
//   node flatten.js PACKAGE SOLVERS MODEL.mzn...
//
// SOLVERS is a folder that `lslua minizinc install --dir` has filled. The output is a JSON object that has,
// for each model, its FlatZinc and the compiler's messages.
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

const [packageFolder, solvers, ...models] = process.argv.slice(2);
const built = (name) => path.resolve(packageFolder, "dist", name);

// startWorker runs the worker's script in this process, and returns a function that sends it one message.
function startWorker() {
  const worker = {};
  globalThis.require = require;
  globalThis.__filename = built("minizinc-worker.js");
  globalThis.__dirname = built("");
  globalThis.addEventListener = (_type, listener) => (worker.listener = listener);
  globalThis.postMessage = (reply) => {
    if (reply.type === "exit") worker.reply = reply;
  };
  vm.runInThisContext(fs.readFileSync(globalThis.__filename, "utf8"));
  return (data) => worker.listener({ data }).then(() => worker.reply);
}

function readSolver() {
  const library = fs.readdirSync(path.join(solvers, "lslua-library")).map((name) => `lslua-library/${name}`);
  return Object.fromEntries(["lslua.msc", ...library].map((name) => [name, fs.readFileSync(path.join(solvers, name), "utf8")]));
}

async function main() {
  const send = startWorker();
  await send({ wasmURL: built("minizinc.wasm"), dataURL: built("minizinc.data") });
  const solver = readSolver();
  const results = {};
  for (const model of models) {
    const reply = await send({
      args: "--solver ./lslua.msc --compile --fzn flat.fzn --ozn flat.ozn --output-mode dzn model.mzn".split(" "),
      files: { ...solver, "model.mzn": fs.readFileSync(model, "utf8") },
      outputFiles: ["flat.fzn"],
    });
    results[model] = { flat: reply.code === 0 ? reply.outputFiles["flat.fzn"] : "", messages: reply.stderr ?? reply.message ?? "" };
  }
  process.stdout.write(JSON.stringify(results));
  process.exitCode = 0;
}

main();
