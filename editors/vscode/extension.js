// Starts `drivec lsp`, which does all the work.
const { window, workspace } = require("vscode");
const { LanguageClient, State } = require("vscode-languageclient/node");

let client;

function activate(context) {
  if (workspace.isTrusted) {
    return start(context);
  }
  context.subscriptions.push(workspace.onDidGrantWorkspaceTrust(() => start(context)));
}

async function start(context) {
  const settings = workspace.getConfiguration("drivespec");
  const command = settings.get("command");
  const args = ["lsp", ...settings.get("include").flatMap((folder) => ["--include", folder])];
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "drive" }));
  client = new LanguageClient("drivespec", "drivespec", { command, args }, { documentSelector });
  context.subscriptions.push(...shareTables());
  try {
    await client.start();
  } catch {
    window.showErrorMessage(
      `"${command} lsp" did not start. Install drivespec with its extra "lsp", or set drivespec.command.`,
    );
  }
}

// The server needs the unsaved text of CSV tables. In the selector, they would get its formatter and outline too.
function shareTables() {
  const notifier = (method, paramsOf) => (document) => {
    if (client.isRunning() && document.uri.scheme === "file" && /\.csv$/i.test(document.fileName)) {
      client.sendNotification(`textDocument/${method}`, paramsOf(document, client.code2ProtocolConverter));
    }
  };
  const opened = notifier("didOpen", (document, convert) => convert.asOpenTextDocumentParams(document));
  const changed = notifier("didChange", (document, convert) => convert.asChangeTextDocumentParams(document));
  const closed = notifier("didClose", (document, convert) => convert.asCloseTextDocumentParams(document));
  return [
    client.onDidChangeState(({ newState }) => newState === State.Running && workspace.textDocuments.forEach(opened)),
    workspace.onDidOpenTextDocument(opened),
    workspace.onDidChangeTextDocument(({ document }) => changed(document)),
    workspace.onDidCloseTextDocument(closed),
  ];
}

function deactivate() {
  return client?.isRunning() ? client.stop() : undefined;
}

module.exports = { activate, deactivate };
