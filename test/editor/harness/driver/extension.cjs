// Installed beside LCD Lens in the test editor only: runs a test's functions against the real `vscode` API.
/* global exports, process, require */
/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads this file unbuilt */
const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const { runInThisContext } = require('node:vm');
const vscode = require('vscode');

exports.activate = () => {
  const socket = connect(process.env.LCD_LENS_DRIVER_SOCKET);
  socket.on('error', () => socket.destroy());
  createInterface(socket).on('line', async (line) => {
    const { id, source, args } = JSON.parse(line);
    const answer = (reply) => socket.write(`${JSON.stringify({ id, ...reply })}\n`);
    try {
      // tsx wraps named functions in a helper, which their source text then calls.
      const action = runInThisContext(`(__name) => ${source}`)((target) => target);
      answer({ value: await action(vscode, ...args) });
    } catch (error) {
      answer({ error: String(error?.stack ?? error) });
    }
  });
};
