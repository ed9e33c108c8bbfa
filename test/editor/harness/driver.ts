import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { eventually } from './wait';

/** The test's end of the socket that driver/extension.cjs connects to. */
export class Driver {
  private socket?: Socket;
  private nextId = 0;
  private readonly replies = new Map<number, (reply: { value?: unknown; error?: string }) => void>();
  private readonly server = createServer((socket) => {
    this.socket = socket;
    socket.on('error', () => socket.destroy());
    createInterface(socket)
      .on('error', () => socket.destroy())
      .on('line', (line) => {
        const reply = JSON.parse(line);
        this.replies.get(reply.id)?.(reply);
        this.replies.delete(reply.id);
      });
  });

  constructor(readonly path: string) {}

  async listen() {
    await once(this.server.listen(this.path), 'listening');
  }

  /** Drops the extension host of a window that is about to go. */
  disconnect() {
    this.socket?.destroy();
    this.socket = undefined;
  }

  async call(source: string, args: unknown[]): Promise<unknown> {
    await eventually(() => assert.ok(this.socket, 'the extension host has not started'));
    const id = this.nextId++;
    this.socket!.write(`${JSON.stringify({ id, source, args })}\n`);
    return new Promise((resolve, reject) =>
      this.replies.set(id, ({ value, error }) => (error === undefined ? resolve(value) : reject(new Error(error)))),
    );
  }

  close() {
    this.disconnect();
    this.server.close();
  }
}
