/** Either end of a worker's message pipe. */
export interface Port {
  post(message: unknown): void;
  listen(receive: (message: unknown) => void): void;
}

type Methods<Api> = { [Name in keyof Api]: (...args: never[]) => unknown };

type Message =
  | { kind: 'call'; id: number; method: string; args: unknown[] }
  | { kind: 'result'; id: number; value: unknown }
  | { kind: 'error'; id: number; message: string };

/** Typed calls in both directions over a port: it serves `local`, and calls the other end's `Remote`. */
export class Channel<Remote extends Methods<Remote>> {
  private nextId = 0;
  private closedBy: Error | undefined;
  private readonly pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();

  constructor(
    private readonly port: Port,
    private readonly local: object,
  ) {
    port.listen((message) => void this.receive(message as Message));
  }

  call<Name extends keyof Remote & string>(
    method: Name,
    ...args: Parameters<Remote[Name]>
  ): Promise<Awaited<ReturnType<Remote[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.closedBy) throw this.closedBy;
      const id = this.nextId++;
      this.send({ kind: 'call', id, method, args });
      this.pending.set(id, { resolve, reject });
    });
  }

  /** Fails every call that is under way, and all later ones, with `reason`. */
  close(reason: Error): void {
    this.closedBy = reason;
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
  }

  private send(message: Message): void {
    if (!this.closedBy) this.port.post(message);
  }

  private async receive(message: Message): Promise<void> {
    const { id } = message;
    if (message.kind !== 'call') {
      const call = this.pending.get(id);
      this.pending.delete(id);
      if (message.kind === 'result') call?.resolve(message.value);
      else call?.reject(new Error(message.message));
      return;
    }
    try {
      const value: unknown = await Reflect.get(this.local, message.method).apply(this.local, message.args);
      this.send({ kind: 'result', id, value });
    } catch (error) {
      this.send({ kind: 'error', id, message: error instanceof Error ? (error.stack ?? error.message) : `${error}` });
    }
  }
}
