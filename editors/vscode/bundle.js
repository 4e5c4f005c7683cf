// Puts the extension with its client library, and the project's one grammar, into out/.
const { copyFileSync } = require("node:fs");
const { buildSync } = require("esbuild");

buildSync({
  entryPoints: ["extension.js"],
  outfile: "out/extension.js",
  bundle: true,
  platform: "node",
  external: ["vscode"],
});
copyFileSync("../../grammar/drive.tmLanguage.json", "out/drive.tmLanguage.json");
